//! `matcert generators`.

use crate::formats::{self, Format, Heading, ListWriter, source_name};
use crate::status::Status;
use crate::{boolean, bundle, ranks};
use anyhow::{Context, Result, bail, ensure};
use flate2::{Compression, write::GzEncoder};
use matcert_certificates::{Claim, Matrix, Method, RankClaim};
use matcert_check::Options;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Print the minimal generating set that a bundle proves
///
/// The checker verifies the bundle first. For zmod the set generates together with the units.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert generators full-5.bundle
  matcert generators full-5.bundle --key matcert.pub --format json
  matcert generators full-8.bundle --format pickle --out fullbool-8.pickle.gz")]
pub struct Command {
    /// The bundle's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// How to write the matrices
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Refuse the bundle unless it is signed by this minisign public key
    #[arg(long, value_name = "PUBLIC_KEY_FILE")]
    key: Option<PathBuf>,
    /// Write to this new file, gzipped if its name ends in .gz [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let out = self.out.as_deref().filter(|path| *path != Path::new("-"));
        self.admit(out)?;
        let key = self.key.as_deref().map(formats::read_text).transpose()?;
        let mut options = Options::default();
        options.key = key.as_deref();
        let verdict = bundle::check(&self.folder, options)?;
        note!("{verdict}");
        let report = verdict.report();
        let (Some(Claim::Rank(claim)), Some(rank), Some(bundle)) =
            (&report.claim, report.rank.or(report.relative_rank), &report.bundle)
        else {
            note!("matcert: no generating set without a verified rank");
            return Ok(Status::Partial);
        };
        if report.relative_rank.is_some() {
            let note = "these matrices generate the monoid together with its units, not alone";
            note!("note: {note}");
        }
        let heading = Heading { monoid: claim.monoid, rank, bundle };
        let write = |out: &mut dyn Write| self.write(claim, &heading, out);
        match out {
            Some(path) => write_new(path, write).with_context(|| cannot_write(path))?,
            None => write(&mut io::stdout().lock())?,
        }
        Ok(Status::Success)
    }

    /// Refuses what can be refused before a check, which may be long.
    fn admit(&self, out: Option<&Path>) -> Result<()> {
        if let Some(path) = out {
            ensure!(path.symlink_metadata().is_err(), "{}: it exists already", cannot_write(path));
            ensure!(folder_of(path)?.is_dir(), "{}: there is no such folder", cannot_write(path));
        } else if self.format == Format::Pickle && io::stdout().is_terminal() {
            bail!("a pickle is not text: give --out FILE, or redirect the output");
        }
        match bundle::read_manifest(&self.folder).map(|manifest| manifest.claim) {
            Ok(Claim::Rank(claim)) => self.format.admit(&claim.monoid),
            Ok(_) => bail!("{} is not the bundle of a rank", source_name(&self.folder)),
            // The checker says what is wrong with it.
            Err(_) => Ok(()),
        }
    }

    fn write(&self, claim: &RankClaim, heading: &Heading, out: &mut dyn Write) -> Result<()> {
        let mut list =
            ListWriter::new(BufWriter::with_capacity(1 << 16, out), self.format, heading)?;
        let mut push = |matrix: &Matrix| Ok(list.push(matrix)?);
        match claim.method {
            Method::Walk(split) => {
                boolean::generators(&self.folder, &claim.monoid, split, &mut push)?
            }
            _ => ranks::generators(&self.folder, claim, &mut push)?,
        }
        let (written, rank) = (list.written(), heading.rank);
        ensure!(
            written == rank,
            "{written} generators were found, but the verified rank is {rank}"
        );
        Ok(list.finish()?)
    }
}

/// Writes a file that appears whole or not at all, and never in the place of another.
fn write_new(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut draft = tempfile::Builder::new();
    let mut file =
        draft.suffix(".partial").make_in(folder_of(path)?, |path| File::create_new(path))?;
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz")) {
        let mut packed = GzEncoder::new(&mut file, Compression::default());
        write(&mut packed)?;
        packed.finish()?;
    } else {
        write(&mut file)?;
    }
    file.as_file().sync_all()?;
    file.persist_noclobber(path).map_err(|failure| failure.error)?;
    Ok(())
}

fn folder_of(path: &Path) -> io::Result<PathBuf> {
    Ok(std::path::absolute(path)?.with_file_name(""))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", source_name(path))
}
