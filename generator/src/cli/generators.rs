//! `matcert generators`.

use super::options::{family_of, parse_shard};
use crate::certify::{Request, Route};
use crate::formats::elements::{self, Set};
use crate::formats::{Format, Heading, ListWriter, source_name};
use crate::semigroup::Measure;
use crate::status::Status;
use crate::{boolean, bundle, bundle::keys::Verifier, monoid, ranks, semigroup};
use anyhow::{Context, Result, bail, ensure};
use flate2::{Compression, write::GzEncoder};
use matcert_certificates::orbits::OrbitsClaim;
use matcert_certificates::{Claim, Family, Matrix, Method, Monoid, ShardCount};
use matcert_check::{Options, Verdict};
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Print the minimal generating set of a monoid or a semigroup, or one shard's part of it
///
/// The checker verifies a bundle first: the one named, or else one made for the purpose. For zmod
/// the set generates together with the units.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert generators full 3
  matcert generators full-5.bundle --key matcert.pub --format json
  matcert generators full-8.bundle --format pickle --out fullbool-8.pickle.gz
  matcert generators gens.bundle --format gap
  matcert generators full 9 --shard 17/4096")]
pub struct Command {
    /// A bundle's folder; or, with N, a family of monoids
    #[arg(value_name = "DIR|MONOID")]
    source: PathBuf,
    /// The dimension
    n: Option<usize>,
    /// The greatest finite entry, for min-plus and max-plus
    #[arg(long, value_name = "T", requires = "n")]
    threshold: Option<u64>,
    /// The modulus, for zmod
    #[arg(long, value_name = "M", requires = "n")]
    modulus: Option<u64>,
    /// Print only the part that shard I of K holds, with I from 0; the exit status is then 3
    #[arg(long, value_name = "I/K", value_parser = parse_shard)]
    shard: Option<(u32, u32)>,
    /// How to write the elements
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Refuse the bundle unless it is signed by this minisign public key
    #[arg(long, value_name = "PUBLIC_KEY_FILE", conflicts_with = "n")]
    key: Option<PathBuf>,
    /// Write to this new file, gzipped if its name ends in .gz [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

type List<'a> = ListWriter<BufWriter<&'a mut dyn Write>>;

impl Command {
    pub fn run(self) -> Result<Status> {
        self.admit_output()?;
        let Some(n) = self.n else { return self.print(&self.source, &self.check()?) };
        let request = self.request(n)?;
        let scratch = bundle::Scratch::new()?;
        let folder = scratch.path().join(request.name());
        self.print(&folder, &request.write(&folder)?.checked(None)?)
    }

    fn file(&self) -> Option<&Path> {
        self.out.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// Refuses what can be refused before a check, which may be long.
    fn admit_output(&self) -> Result<()> {
        if let Some(path) = self.file() {
            ensure!(path.symlink_metadata().is_err(), "{}: it exists already", cannot_write(path));
            ensure!(folder_of(path)?.is_dir(), "{}: there is no such folder", cannot_write(path));
        } else if self.format == Format::Pickle && io::stdout().is_terminal() {
            bail!("a pickle is not text: give --out FILE, or redirect the output");
        }
        Ok(())
    }

    /// The bundle to make for a monoid that is named.
    fn request(&self, n: usize) -> Result<Request> {
        let family = family_of(&self.source)?;
        let monoid = Monoid { family, n, threshold: self.threshold, modulus: self.modulus };
        monoid::validate(&monoid)?;
        self.format.admit(&monoid)?;
        let mut request = Request::new(monoid);
        (request.only, request.shards) = self.shard.unzip();
        let most = if family == Family::Reflexive { 7 } else { 8 };
        if request.route == Route::Walk && request.only.is_none() && n > most {
            let shards = crate::shards::admit(&monoid, None)?.shards;
            bail!(
                "past n = {most} the whole set is too large; ask for a part with --shard I/{shards}"
            );
        }
        Ok(request)
    }

    /// The checker's verdict on a bundle that is named, or on the one shard that is wanted.
    fn check(&self) -> Result<Verdict> {
        let name = source_name(&self.source);
        let is_family = self.source.to_str().and_then(monoid::family_named).is_some();
        ensure!(self.source.exists() || !is_family, "{name} needs a dimension after it");
        match bundle::read_manifest(&self.source).map(|manifest| manifest.claim) {
            Ok(Claim::Rank(claim)) => {
                self.format.admit(&claim.monoid)?;
                if let (Method::Walk(split), Some((_, asked))) = (claim.method, self.shard) {
                    let shards = split.shards;
                    ensure!(shards == asked, "the walk in {name} has {shards} shards, not {asked}");
                }
            }
            Ok(_) => bail!("{name} is not the bundle of a rank"),
            // Of any other, the checker says what is wrong.
            Err(_) => {
                let claim = bundle::semigroup_claim(&self.source);
                claim.map(|claim| elements::admit(self.format, claim.kind)).transpose()?;
            }
        }
        let key = self.key.as_deref().map(Verifier::load).transpose()?.map(|key| key.base64());
        let mut options = Options::default();
        options.key = key.as_deref();
        options.shard = self.shard;
        bundle::check(&self.source, options)
    }

    fn print(&self, folder: &Path, verdict: &Verdict) -> Result<Status> {
        note!("{verdict}");
        let report = verdict.report();
        if let (Some(claim), Some(bundle)) = (&report.generated(), &report.bundle) {
            return self.print_set(folder, (claim, Measure::Rank), bundle, verdict);
        }
        if let (Some(claim), Some(bundle)) = (&report.idempotents, &report.bundle) {
            let (claim, measure) = semigroup::figures(claim);
            if measure == Measure::NoIdempotentRank {
                note!("matcert: no generating set of idempotents exists");
                return Ok(Status::Partial);
            }
            return self.print_set(folder, (&claim, measure), bundle, verdict);
        }
        if let (Some(_), [count], [leaves]) = (self.shard, &report.shards[..], &report.leaves[..]) {
            return self.print_part(folder, count, leaves);
        }
        let (Some(Claim::Rank(claim)), Some(rank), Some(bundle)) =
            (&report.claim, report.rank.or(report.relative_rank), &report.bundle)
        else {
            note!("matcert: no generating set without a verified rank; --shard I/K gives a part");
            return Ok(Status::Partial);
        };
        if report.relative_rank.is_some() {
            let note = "these matrices generate the monoid together with its units, not alone";
            note!("note: {note}");
        }
        let heading = Heading { monoid: claim.monoid, rank, bundle };
        self.write(|out| {
            let mut list = ListWriter::new(buffered(out), self.format, &heading)?;
            let mut push = |matrix: &Matrix| Ok(list.push(matrix)?);
            match claim.method {
                Method::Walk(split) => {
                    boolean::generators(folder, &claim.monoid, split, &mut push)?
                }
                _ => ranks::generators(folder, claim, &mut push)?,
            }
            finish(list, rank)
        })?;
        Ok(Status::Success)
    }

    fn print_set(
        &self,
        folder: &Path,
        (claim, measure): (&OrbitsClaim, Measure),
        bundle: &str,
        verdict: &Verdict,
    ) -> Result<Status> {
        if claim.relative_to.is_some() {
            note!(
                "note: these elements generate the semigroup together with the subset, not alone"
            );
        }
        if claim.bounds[0] < claim.bounds[1] {
            note!("note: this set is not proved to be least");
        }
        let set = semigroup::proved_set(folder, claim, verdict)?.into_iter();
        let (elements, words) = set.map(|generator| (generator.element, generator.word)).unzip();
        let set = Set { claim, measure, bundle, elements, words };
        self.write(|out| set.write(&mut buffered(out), self.format))?;
        Ok(Status::of_verdict(verdict))
    }

    fn print_part(&self, folder: &Path, count: &ShardCount, leaves: &str) -> Result<Status> {
        let ShardCount { shard, generators, .. } = count;
        let constant = boolean::constant_generators(&shard.monoid).len() as u64;
        let (added, more) = match shard.index {
            0 => (constant, format!(", with the {constant} that no shard counts")),
            _ => (0, String::new()),
        };
        note!("leaves: {leaves}");
        note!(
            "note: this is only a part of a generating set: the {generators} generators of {shard}{more}"
        );
        self.write(|out| {
            let mut list = ListWriter::part(buffered(out), self.format, shard, leaves)?;
            boolean::shard_generators(folder, shard, &mut |matrix| Ok(list.push(matrix)?))?;
            finish(list, generators + added)
        })?;
        Ok(Status::Partial)
    }

    fn write(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        match self.file() {
            Some(path) => write_new(path, write).with_context(|| cannot_write(path)),
            None => write(&mut io::stdout().lock()),
        }
    }
}

fn buffered(out: &mut dyn Write) -> BufWriter<&mut dyn Write> {
    BufWriter::with_capacity(1 << 16, out)
}

fn finish(list: List, counted: u64) -> Result<()> {
    let written = list.written();
    ensure!(
        written == counted,
        "{written} generators were found, but the checker counted {counted}"
    );
    Ok(list.finish()?)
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
