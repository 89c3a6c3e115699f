//! One manifest's XML.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use roxmltree::{Document, Node};

pub(crate) struct Hal {
    /// `device` or `framework`.
    side: String,
    package: String,
    is_override: bool,
    /// As the service manager knows them: `package.IFoo/instance`, or a native `package/instance`.
    pub(super) names: BTreeSet<String>,
    pub(crate) apex: Option<String>,
    /// Where it listens, if it is served over TCP.
    pub(crate) address: Option<(String, u16)>,
}

impl Hal {
    pub(super) fn overrides(&self, earlier: &Self) -> bool {
        self.is_override && (&self.side, &self.package) == (&earlier.side, &earlier.package)
    }
}

pub(super) fn parse(text: &str) -> Result<Vec<Hal>> {
    let document = Document::parse(text)?;
    let root = document.root_element();
    let tag = root.tag_name().name();
    ensure!(tag == "manifest", "it is a <{tag}>, not a <manifest>");
    let side = root.attribute("type").unwrap_or_default();
    let mut hals = Vec::new();
    for node in children(root, "hal") {
        let line = || {
            format!(
                "the <hal> on line {}",
                document.text_pos_at(node.range().start).row
            )
        };
        hals.extend(parse_hal(node, side).with_context(line)?);
    }
    Ok(hals)
}

/// `None` for a HIDL HAL, unless it disables the package in every format.
fn parse_hal(node: Node<'_, '_>, side: &str) -> Result<Option<Hal>> {
    let package = texts(node, "name").next().context("it has no <name>")?;
    let is_override = node.attribute("override") == Some("true");
    let instances = instances(node)?.into_iter();
    let names = match node.attribute("format").unwrap_or("hidl") {
        "aidl" => instances.map(|it| aidl_name(&package, it)).collect(),
        "native" => (instances.map(|(_, instance)| Ok(format!("{package}/{instance}")))).collect(),
        "hidl" if is_override && instances.len() == 0 => Ok(BTreeSet::new()),
        "hidl" => return Ok(None),
        other => bail!("its format is `{other}`; use aidl, hidl or native"),
    };
    let apex = node.attribute("updatable-via-apex");
    Ok(Some(Hal {
        side: side.to_owned(),
        is_override,
        names: names?,
        apex: apex.filter(|it| !it.is_empty()).map(str::to_owned),
        address: address(node)?,
        package,
    }))
}

/// Each interface with an instance, from `<fqname>` and from the older `<interface>`.
fn instances(hal: Node<'_, '_>) -> Result<Vec<(String, String)>> {
    let mut instances = Vec::new();
    for name in texts(hal, "fqname") {
        let parts = name.split_once('/').filter(|(_, it)| !it.is_empty());
        let (interface, instance) =
            parts.with_context(|| format!("`{name}` has no instance; write it as IFoo/default"))?;
        instances.push((interface.to_owned(), instance.to_owned()));
    }
    for node in children(hal, "interface") {
        let interface = texts(node, "name").next().unwrap_or_default();
        instances.extend(texts(node, "instance").map(|it| (interface.clone(), it)));
    }
    Ok(instances)
}

fn aidl_name(package: &str, (interface, instance): (String, String)) -> Result<String> {
    let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    ensure!(
        !interface.is_empty() && interface.chars().all(is_allowed),
        "`{interface}` is no interface's name; give it without package and version, as IFoo"
    );
    Ok(format!("{package}.{interface}/{instance}"))
}

fn address(hal: Node<'_, '_>) -> Result<Option<(String, u16)>> {
    let Some(transport) = children(hal, "transport").find(|&it| text(it) == "inet") else {
        return Ok(None);
    };
    let port = transport.attribute("port").and_then(|it| it.parse().ok());
    let address = transport.attribute("ip").map(str::to_owned).zip(port);
    let lack = "its inet <transport> needs an ip, and a port up to 65535";
    address.map(Some).context(lack)
}

fn children<'a, 'b>(node: Node<'a, 'b>, tag: &str) -> impl Iterator<Item = Node<'a, 'b>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

/// Those that are not empty.
fn texts(node: Node<'_, '_>, tag: &str) -> impl Iterator<Item = String> {
    children(node, tag).map(text).filter(|it| !it.is_empty())
}

/// Without comments, and the space around it.
fn text(node: Node<'_, '_>) -> String {
    let parts = node.children().filter(Node::is_text);
    let whole: String = parts.filter_map(|part| part.text()).collect();
    whole.trim().to_owned()
}
