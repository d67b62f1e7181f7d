//! Passwords for secret keys: from the environment or a terminal, so a batch job never waits.

use anyhow::{Context, Result, bail, ensure};
use std::env::{self, VarError};
use std::io::{self, IsTerminal};

pub const VARIABLE: &str = "MATCERT_PASSWORD";

/// The password of a key that has one.
pub fn existing() -> Result<String> {
    match from_environment()? {
        Some(password) => Ok(password),
        None if has_terminal() => ask("Password of the secret key: "),
        None => bail!("it has a password, and there is no terminal to ask at; set {VARIABLE}"),
    }
}

/// The password for a new key, if the user gives one.
pub fn new() -> Result<Option<String>> {
    let password = match from_environment()? {
        Some(password) => password,
        None if has_terminal() => {
            let password = ask("Password for the new key (empty for none): ")?;
            let confirmed = password.is_empty() || password == ask("The same again: ")?;
            ensure!(confirmed, "the two passwords differ");
            password
        }
        None => String::new(),
    };
    if password.is_empty() {
        note!("the secret key has no password; give one at a terminal or in {VARIABLE}");
    }
    Ok(Some(password).filter(|password| !password.is_empty()))
}

fn from_environment() -> Result<Option<String>> {
    match env::var(VARIABLE) {
        Ok(password) => Ok(Some(password)),
        Err(VarError::NotPresent) => Ok(None),
        Err(VarError::NotUnicode(_)) => bail!("{VARIABLE} is not UTF-8"),
    }
}

/// Standard input may carry matrices while the user still sits at the terminal.
fn has_terminal() -> bool {
    io::stdin().is_terminal() || io::stderr().is_terminal()
}

fn ask(prompt: &str) -> Result<String> {
    rpassword::prompt_password(prompt)
        .with_context(|| format!("cannot ask for a password; set {VARIABLE}"))
}
