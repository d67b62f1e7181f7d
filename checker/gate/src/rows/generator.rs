//! Running `matcert`, of which nothing is believed but its reading of a file of elements.

use anyhow::{Context, Result, bail};
use matcert_certificates::Shard;
use matcert_receipts::Subject;
use std::ffi::OsString;
use std::path::Path;
use std::process::{ChildStdout, Command, Stdio};
use std::{fs, io};

pub struct Generator<'a> {
    pub program: &'a Path,
}

/// Which edition of the search writes a bundle.
#[derive(Clone, Copy)]
pub enum Edition {
    Current,
    First,
}

impl Generator<'_> {
    /// Has a bundle for a subject's rank written to a new folder.
    pub fn write_bundle(&self, subject: &Subject, edition: Edition, folder: &Path) -> Result<()> {
        let mut arguments = subject.command();
        match edition {
            Edition::Current => {}
            Edition::First if subject.file().is_some() => arguments.push("--method=list".into()),
            Edition::First => arguments.push("--edition=1".into()),
        }
        if subject.monoid().is_some() {
            // The gate checks the bundle itself.
            arguments.push("--no-check".into());
        }
        arguments.extend(["--out".into(), folder.into()]);
        self.run(&arguments, |output| Ok(io::copy(output, &mut io::sink())?))?;
        Ok(())
    }

    /// The digest of the elements in a file.
    pub fn digest(&self, file: &Path) -> Result<String> {
        let said = self.run(&["digest".into(), file.into()], |out| Ok(io::read_to_string(out)?))?;
        Ok(said.trim().into())
    }

    /// Has a shard's file written to a pipe, which `read` reads.
    pub fn stream<T>(
        &self,
        shard: &Shard,
        read: impl FnOnce(&mut ChildStdout) -> Result<T>,
    ) -> Result<T> {
        let mut arguments = Subject::Named(shard.monoid).command();
        let part = format!("{}/{}", shard.index, shard.split.shards);
        arguments.extend(["--shard", &part, "--out", "-"].map(OsString::from));
        self.run(&arguments, read)
    }

    /// Runs the program, and hands its output to `read`. Its last words explain a failure.
    fn run<T>(
        &self,
        arguments: &[OsString],
        read: impl FnOnce(&mut ChildStdout) -> Result<T>,
    ) -> Result<T> {
        let log = tempfile::NamedTempFile::new()?;
        let mut command = Command::new(self.program);
        command.args(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(log.reopen()?);
        let mut child = command.spawn().with_context(|| {
            let program = self.program.display();
            format!("cannot run {program}; install the generator, or name it with --matcert")
        })?;
        let mut output = child.stdout.take().expect("the output is piped");
        let result = read(&mut output);
        // This ends a generator whose output is no longer read.
        drop(output);
        let status = child.wait()?;
        if status.success() {
            return result;
        }
        let said = fs::read_to_string(log).unwrap_or_default();
        let last_words = said.lines().last().unwrap_or_default();
        let failure = format!("the generator failed, saying {last_words:?} ({status})");
        match result {
            Ok(_) => bail!(failure),
            Err(why) => Err(why.context(failure)),
        }
    }
}
