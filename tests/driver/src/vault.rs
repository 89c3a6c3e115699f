//! `IVault`, with a VINTF-stable extension and a shell command.

use std::io::{self, Write};

use ferrobinder::{Binder, Result, Stability, Strong, StubBuilder};

use crate::features::{BnVault, IVault};

/// Its command copies the input to the output, lists its arguments as errors, and exits with 7.
pub fn vault() -> StubBuilder<dyn IVault, impl IVault> {
    let extension = BnVault::builder(Vault).stability(Stability::Vintf);
    let builder = BnVault::builder(Vault).extension(extension.build());
    builder.on_shell_command(|_, command| {
        io::copy(&mut command.stdin, &mut command.stdout)?;
        write!(command.stderr, "{}", command.args.join("+"))?;
        Ok(7)
    })
}

struct Vault;

impl IVault for Vault {
    fn echo(&self, secret: &str) -> Result<String> {
        Ok(secret.to_owned())
    }

    fn join(&self, parts: &[String]) -> Result<String> {
        Ok(parts.concat())
    }

    fn echo_beside(&self, _: Option<&Binder>, secret: Option<&[u8]>) -> Result<Option<Vec<u8>>> {
        Ok(secret.map(<[u8]>::to_vec))
    }

    fn echo_through(&self, other: &Strong<dyn IVault>, secret: &str) -> Result<String> {
        other.echo(secret)
    }
}
