//! Which rows to measure. Only the groups are known here: each program knows its own rows.

use anyhow::{Result, ensure};

/// How the names of the chosen rows begin. Each starts with a group and a slash.
pub(super) struct Selection(Vec<String>);

impl Selection {
    /// No prefix means every row.
    pub(super) fn new(groups: &[&str], prefixes: &[String]) -> Result<Self> {
        let starts = || groups.iter().map(|group| format!("{group}/"));
        if prefixes.is_empty() {
            return Ok(Self(starts().collect()));
        }
        let mut chosen = Vec::new();
        for prefix in prefixes {
            let count = chosen.len();
            for start in starts() {
                if start.starts_with(prefix) {
                    chosen.push(start);
                } else if prefix.starts_with(&start) {
                    chosen.push(prefix.clone());
                }
            }
            ensure!(
                chosen.len() > count,
                "no row begins with `{prefix}`. The groups are: {}",
                groups.join(", ")
            );
        }
        Ok(Self(chosen))
    }

    /// The prefixes that belong to these groups.
    pub(super) fn within(&self, groups: &[&str]) -> Vec<&str> {
        let belongs = |prefix: &&str| {
            let group = prefix.split_once('/').map(|(group, _)| group);
            group.is_some_and(|group| groups.contains(&group))
        };
        self.0.iter().map(String::as_str).filter(belongs).collect()
    }

    /// Fails if a prefix fits none of the rows that were measured.
    pub(super) fn check_found(&self, names: &[&str]) -> Result<()> {
        for prefix in &self.0 {
            let is_found = names.iter().any(|name| name.starts_with(prefix));
            ensure!(is_found, "no row begins with `{prefix}`");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GROUPS: [&str; 3] = ["kernel", "kotlin", "older"];

    fn select(prefixes: &[&str]) -> Result<Selection> {
        let prefixes = Vec::from_iter(prefixes.iter().map(ToString::to_string));
        Selection::new(&GROUPS, &prefixes)
    }

    #[test]
    fn nothing_selects_every_group() {
        let all = select(&[]).unwrap();
        assert_eq!(all.within(&GROUPS), ["kernel/", "kotlin/", "older/"]);
    }

    #[test]
    fn each_group_gets_its_own_prefixes() {
        let selection = select(&["k", "older/listener"]).unwrap();
        assert_eq!(selection.within(&["older"]), ["older/listener"]);
        assert_eq!(selection.within(&GROUPS[..2]), ["kernel/", "kotlin/"]);
    }

    #[test]
    fn unknown_group_is_refused_with_the_known_ones() {
        assert_eq!(
            select(&["old/add"]).err().unwrap().to_string(),
            "no row begins with `old/add`. The groups are: kernel, kotlin, older"
        );
    }

    #[test]
    fn prefix_that_measured_nothing_is_named() {
        let selection = select(&["older", "kernel/ad", "kernel/sub"]).unwrap();
        let error = selection.check_found(&["older/add", "kernel/add"]);
        assert_eq!(
            error.unwrap_err().to_string(),
            "no row begins with `kernel/sub`"
        );
    }
}
