//! A checker that is a program apart, such as `matcert-verified` or `matcert-check`.

use matcert_certificates::{Outcome, Report, Shard};
use matcert_check::Refusal;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, thread};

/// The exit statuses of a checker that rejects a proof, and of one that accepts a part of a walk.
const REJECTED: i32 = 1;
const PARTIAL: i32 = 3;

/// A checker's program, as it was when it was found.
#[derive(Clone, Debug)]
pub struct Program {
    path: PathBuf,
    build: Build,
    dialect: Dialect,
}

/// Which program that is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Build {
    /// The name of its file, with `_` for each character that is not visible ASCII.
    pub name: String,
    /// The BLAKE3 hash of that file.
    pub hash: String,
}

/// How a program says which shard it has checked, and what it has counted.
#[derive(Clone, Copy, Debug)]
enum Dialect {
    /// In a report, as `matcert-check --json -` does.
    Json,
    /// In two lines, as `matcert-verified -` does.
    Lines,
}

impl Program {
    /// Finds a program as a shell would, hashes it, and learns whether it can report in JSON.
    pub fn find(name: &Path) -> Result<Program, Refusal> {
        let find = || {
            let path = locate(name)?;
            let answer = Command::new(&path).args(["--json", "-"]).stdin(Stdio::null()).output()?;
            let dialect = match serde_json::from_slice::<Report>(&answer.stdout) {
                Ok(_) => Dialect::Json,
                Err(_) => Dialect::Lines,
            };
            Ok(Program { build: Build::of(&path)?, path, dialect })
        };
        find().map_err(|error| cannot_run(name, error))
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Which program it is.
    pub fn build(&self) -> &Build {
        &self.build
    }

    /// Has the program read what `feed` writes, and gives the generators that it counts there.
    /// It must accept the file, and say that the file is this very shard.
    pub fn count(&self, shard: &Shard, feed: impl FnOnce(&mut dyn Write)) -> Result<u64, Refusal> {
        let name = &self.build.name;
        let output = self.run(feed).map_err(|error| cannot_run(&self.path, error))?;
        if Build::of(&self.path).ok().as_ref() != Some(&self.build) {
            return Err(Refusal::Undecided(format!("{name} was replaced during the run")));
        }
        let said = String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat())
            .trim()
            .to_owned();
        match output.status.code() {
            Some(PARTIAL) => {}
            Some(REJECTED) => {
                return Err(Refusal::Rejected(format!("{name} rejects {shard}, saying {said:?}")));
            }
            _ => {
                let status = output.status;
                let why = format!("{name} does not decide {shard} ({status}), saying {said:?}");
                return Err(Refusal::Undecided(why));
            }
        }
        let count = match self.dialect {
            Dialect::Json => count_in_report(&output.stdout, shard),
            Dialect::Lines => count_in_lines(&String::from_utf8_lossy(&output.stdout), shard),
        };
        count.ok_or_else(|| {
            Refusal::Rejected(format!("{name} gives no count for {shard}, but says {said:?}"))
        })
    }

    fn run(&self, feed: impl FnOnce(&mut dyn Write)) -> io::Result<Output> {
        let mut command = Command::new(&self.path);
        match self.dialect {
            Dialect::Json => command.args(["--json", "-"]),
            Dialect::Lines => command.arg("-"),
        };
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        let mut input = child.stdin.take().expect("the input is piped");
        // The output is read meanwhile, or a talkative program would wait for ever.
        thread::scope(|scope| {
            let output = scope.spawn(|| child.wait_with_output());
            feed(&mut input);
            drop(input);
            output.join().expect("waiting does not panic")
        })
    }
}

impl Build {
    fn of(path: &Path) -> io::Result<Build> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = name.replace(|c: char| !c.is_ascii_graphic(), "_");
        let hash = blake3::Hasher::new().update_reader(File::open(path)?)?.finalize().to_string();
        Ok(Build { name, hash })
    }
}

/// A bare name is looked for in the folders of `PATH`.
fn locate(name: &Path) -> io::Result<PathBuf> {
    if name.parent() != Some(Path::new("")) {
        return Ok(name.into());
    }
    let mut with_suffix = name.as_os_str().to_owned();
    with_suffix.push(env::consts::EXE_SUFFIX);
    for folder in env::split_paths(&env::var_os("PATH").unwrap_or_default()) {
        for path in [folder.join(name), folder.join(&with_suffix)] {
            if path.is_file() {
                return std::path::absolute(path);
            }
        }
    }
    Err(io::Error::other("it is in no folder of PATH"))
}

fn cannot_run(name: &Path, error: io::Error) -> Refusal {
    Refusal::Undecided(format!("cannot run {}: {error}", name.display()))
}

fn count_in_report(json: &[u8], shard: &Shard) -> Option<u64> {
    let report: Report = serde_json::from_slice(json).ok()?;
    match &report.shards[..] {
        [checked] if report.verdict == Outcome::Partial && checked.shard == *shard => {
            Some(checked.generators)
        }
        _ => None,
    }
}

/// Reads these two lines, which must be about the shard:
///
/// ```text
/// PARTIAL: 1 of K shards (P%) of the walk for MONOID were checked and hold COUNT generators; ...
/// shard: I/K depth D
/// ```
fn count_in_lines(text: &str, shard: &Shard) -> Option<u64> {
    let Shard { monoid, split, index } = shard;
    let named = format!("{index}/{} depth {}", split.shards, split.depth);
    if only_line(text, "shard: ")? != named {
        return None;
    }
    let rest = only_line(text, "PARTIAL: ")?;
    let rest = rest.strip_prefix(&format!("1 of {} shards (", split.shards))?;
    let (_share, rest) = rest.split_once(')')?;
    let rest = rest.strip_prefix(&format!(" of the walk for {monoid} were checked and hold "))?;
    let (count, _) = rest.split_once(" generators;")?;
    count.parse().ok()
}

/// The rest of the line that starts so, if there is exactly one.
fn only_line<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let found: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix(start)).collect();
    match found[..] {
        [rest] => Some(rest),
        _ => None,
    }
}
