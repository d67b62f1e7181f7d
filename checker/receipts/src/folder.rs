//! Reading a folder of receipts, which runs may be writing to at that moment.

use super::{Receipt, json, text};
use matcert_certificates::Shard;
use std::collections::{HashMap, hash_map::Entry};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

/// The name of the file in which a run's receipts end.
pub const RECEIPTS: &str = "receipts.txt";
/// The ending of a file of an unfinished run: the text of some receipts, and then its signature.
pub const PART: &str = ".part";
/// The part that stands in for [`RECEIPTS`] while that file and its signature are replaced.
pub const GATHERED: &str = "gathered.part";
const JSON: &str = ".receipt";
const SIGNATURE_START: &[u8] = b"untrusted comment: ";
/// More than the lines of the most shards can fill.
const MAX_BYTES: u64 = 64 << 20;

/// One file of receipts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sheet {
    /// Where it is.
    pub path: PathBuf,
    /// The bytes that a signature covers.
    pub text: Vec<u8>,
    /// Their signature in minisign's format, if they have one. It has not been verified.
    pub signature: Option<Vec<u8>>,
    /// Where the signature is, or would be.
    pub signature_path: PathBuf,
    /// Its receipts, less those that another file of the folder gives as well.
    pub receipts: Vec<Receipt>,
}

/// The name of the part that holds one shard's receipt.
pub fn part_name(index: u32) -> String {
    format!("shard-{index:05}{PART}")
}

fn json_name(index: u32) -> String {
    format!("shard-{index:05}{JSON}")
}

/// Whether a file of this name holds receipts.
pub fn is_receipts_file(name: &str) -> bool {
    let has_the_ending = name.ends_with(PART) || name.ends_with(JSON);
    name == RECEIPTS || (has_the_ending && !name.starts_with('.'))
}

/// Every file of receipts in a folder, in either format. An error of the kind
/// [`ErrorKind::InvalidData`] means that one is damaged, or that two disagree.
pub fn read_folder(folder: &Path) -> io::Result<Vec<Sheet>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, error))? {
        let entry = entry.map_err(|error| unreadable(folder, error))?;
        if let Ok(name) = entry.file_name().into_string()
            && is_receipts_file(&name)
            && name != RECEIPTS
            && name != GATHERED
        {
            names.push(name);
        }
    }
    names.sort();
    read_files(folder, &names)
}

/// As [`read_folder`], but only the files that could hold one shard's receipt.
pub fn read_for_shard(folder: &Path, index: u32) -> io::Result<Vec<Sheet>> {
    read_files(folder, &[part_name(index), json_name(index)])
}

/// Reads the named files, and the gathered one. That is read last, since a part is removed only
/// once that file holds its receipts; but it comes first in the list.
fn read_files(folder: &Path, names: &[String]) -> io::Result<Vec<Sheet>> {
    let mut sheets = Vec::new();
    for name in names {
        if let Some(stored) = Stored::read(folder.join(name))? {
            sheets.push(stored.parse()?);
        }
    }
    if let Some(gathered) = read_gathered(folder)? {
        sheets.insert(0, gathered.parse()?);
    }
    without_overlaps(sheets)
}

/// A file and its signature are replaced one after the other, so they are read until they hold still.
fn read_gathered(folder: &Path) -> io::Result<Option<Stored>> {
    const MOST_TRIES: usize = 100;
    let read = || match Stored::read(folder.join(GATHERED))? {
        Some(stand_in) => Ok(Some(stand_in)),
        None => Stored::read(folder.join(RECEIPTS)),
    };
    let mut earlier = read()?;
    for _ in 0..MOST_TRIES {
        let later = read()?;
        if later == earlier {
            break;
        }
        earlier = later;
    }
    Ok(earlier)
}

/// Of two receipts for one shard, which must agree, a signed one counts before an unsigned one,
/// and then one in format 2 before one in format 1.
fn without_overlaps(mut sheets: Vec<Sheet>) -> io::Result<Vec<Sheet>> {
    // `false` sorts before `true`, and files that tie keep their order.
    sheets.sort_by_key(|sheet| {
        let is_unsigned = sheet.signature.is_none();
        let is_in_format_1 = ends_with(&sheet.path, JSON);
        (is_unsigned, is_in_format_1)
    });
    // For each shard, the receipt that counts and the file that has it.
    let mut counted: HashMap<_, (Receipt, PathBuf)> = HashMap::new();
    for sheet in &mut sheets {
        let mut new_receipts = Vec::new();
        for receipt in &sheet.receipts {
            let Shard { monoid, split, index } = receipt.shard;
            match counted.entry((monoid, split.depth, split.shards, index)) {
                Entry::Vacant(vacant) => {
                    vacant.insert((receipt.clone(), sheet.path.clone()));
                    new_receipts.push(receipt.clone());
                }
                Entry::Occupied(occupied) => {
                    let (first, place) = occupied.get();
                    if let Err(why) = receipt.confirm(first) {
                        let why = format!("shard {index} is in {} too, but {why}", place.display());
                        return Err(damaged(&sheet.path, why));
                    }
                }
            }
        }
        sheet.receipts = new_receipts;
    }
    sheets.retain(|sheet| !sheet.receipts.is_empty());
    Ok(sheets)
}

/// A file of receipts and its signature, as bytes.
#[derive(PartialEq)]
struct Stored {
    path: PathBuf,
    text: Vec<u8>,
    signature: Option<Vec<u8>>,
    signature_path: PathBuf,
}

impl Stored {
    fn read(path: PathBuf) -> io::Result<Option<Stored>> {
        let Some(mut text) = read_if_there(&path)? else { return Ok(None) };
        let mut signature_path = path.clone();
        let signature = if ends_with(&path, PART) {
            split_off_signature(&mut text)
        } else {
            signature_path.as_mut_os_string().push(".minisig");
            read_if_there(&signature_path)?
        };
        Ok(Some(Stored { path, text, signature, signature_path }))
    }

    fn parse(self) -> io::Result<Sheet> {
        let Stored { path, text, signature, signature_path } = self;
        let receipts =
            if ends_with(&path, JSON) { parse_json(&path, &text) } else { text::parse(&text) };
        let receipts = receipts.map_err(|why| damaged(&path, why))?;
        Ok(Sheet { path, text, signature, signature_path, receipts })
    }
}

/// A file in format 1 holds the one receipt for which it is named.
fn parse_json(path: &Path, text: &[u8]) -> Result<Vec<Receipt>, String> {
    let receipt = json::parse(text)?;
    let index = receipt.shard.index;
    if !path.ends_with(json_name(index)) {
        return Err(format!("it holds the receipt of shard {index}"));
    }
    Ok(vec![receipt])
}

/// Takes the signature from the end of a text that carries its own.
pub fn split_off_signature(text: &mut Vec<u8>) -> Option<Vec<u8>> {
    let start = text.windows(SIGNATURE_START.len()).position(|at| at == SIGNATURE_START)?;
    Some(text.split_off(start))
}

fn ends_with(path: &Path, ending: &str) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes())
}

/// A file's bytes, or nothing if it is not there. A broken link is there, and cannot be read.
pub fn read_if_there(path: &Path) -> io::Result<Option<Vec<u8>>> {
    // On NFS, a file that another machine has removed is stale.
    let is_gone = |kind| matches!(kind, ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle);
    match read_regular_file(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if is_gone(error.kind()) && !path.is_symlink() => Ok(None),
        Err(error) => Err(unreadable(path, error)),
    }
}

/// Refuses anything else, and so never waits on a pipe.
fn read_regular_file(path: &Path) -> io::Result<Vec<u8>> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("not a file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == MAX_BYTES {
        return Err(io::Error::other(format!("it reaches the limit of {MAX_BYTES} bytes")));
    }
    Ok(bytes)
}

fn unreadable(path: &Path, error: io::Error) -> io::Error {
    io::Error::other(format!("cannot read {}: {error}", path.display()))
}

fn damaged(path: &Path, why: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, format!("{}: {why}", path.display()))
}
