//! Whether somebody else's list is a minimal generating set.

mod base;
mod classes;
mod list;
mod tropical;
mod unique;

use crate::bundle::{Draft, FileWriter, keys::Signer};
use crate::monoid::is_tropical;
use crate::{arithmetic, boolean, certify::Request};
use anyhow::{Result, ensure};
use base::Base;
use list::List;
use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::{Claim, Family, Matrix, Monoid};
use matcert_check::Verdict;
use std::path::Path;

/// The checker's limit where the rank comes from a walk.
const MAX_WALK: usize = 8;
/// Beyond this the rank of the reflexive monoid takes an hour, and no file could hold a set.
const MAX_REFLEXIVE: usize = 7;

/// A finding that the checker has accepted.
pub struct Audit {
    pub finding: Finding,
    /// The matrix that is missing, or the member that the finding names.
    pub matrix: Option<Matrix>,
    pub verdict: Verdict,
}

/// What a family's test makes of a list whose members are all in the monoid.
enum Survey {
    /// This element is not generated, even with the identity's help.
    Misses(Matrix),
    /// The list generates with the identity's help, and still does without the spare member. The
    /// first copy of the identity is never named as spare.
    Generates { spare: Option<usize> },
}

pub fn audit(
    monoid: &Monoid,
    file: &Path,
    base: Option<&Path>,
    out: Option<&Path>,
    signer: Option<&Signer>,
) -> Result<Audit> {
    admit(monoid)?;
    let list = List::read(file, monoid)?;
    let outside = first_outside(&list)?;
    base.map(|folder| Base::admit(folder, monoid)).transpose()?;
    let draft = Draft::begin(out)?;
    let base = Base::new(&draft, monoid, base)?;
    let finding = draft.witness(|file| match (outside, monoid.family) {
        (Some(index), _) => write_members(&list, file).and(Ok(Finding::Outside(index as u64 + 1))),
        (_, Family::Full | Family::Hall | Family::Total) => classes::write(&list, &base, file),
        (_, Family::MinPlus | Family::MaxPlus) => tropical::write(&list, &base, file),
        _ => write_members(&list, file).and(Ok(judge(&list, &base, unique::survey(&list, &base)?))),
    })?;
    let matrix = match &finding {
        Finding::Missing(matrix) => Some(matrix.clone()),
        Finding::Outside(number) => Some(list.get(*number as usize - 1)),
        other => dropped(other).map(|index| list.get(index)),
    };
    let members = list.len() as u64;
    drop(list);
    let claim = AuditClaim { monoid: *monoid, base: base.hash, members, finding: finding.clone() };
    let verdict = draft.seal(Claim::Audit(claim)).checked(signer)?;
    Ok(Audit { finding, matrix, verdict })
}

/// Refuses at once a monoid that has no audit, or whose rank is out of reach.
fn admit(monoid: &Monoid) -> Result<()> {
    let Monoid { family, n, threshold, .. } = *monoid;
    ensure!(
        family != Family::Zmod,
        "zmod has no audit: its rank is known only relative to the units"
    );
    ensure!(
        !is_tropical(family) || threshold.is_some(),
        "without --threshold, no finite list generates a tropical monoid of dimension 2 or more, \
         and there is no audit"
    );
    let limit = match family {
        Family::Full | Family::Hall | Family::Total => MAX_WALK,
        Family::Reflexive => MAX_REFLEXIVE,
        _ => usize::MAX,
    };
    ensure!(n <= limit, "the dimension {n} passes the limit of {limit} for an audit");
    Request::new(*monoid).admit().map(drop)
}

fn first_outside(list: &List) -> Result<Option<usize>> {
    let n = list.monoid.n;
    for (index, a) in list.members().enumerate() {
        let is_element = match list.monoid.family {
            Family::Hall => boolean::has_matching(&boolean::rows_of(&a), 0),
            Family::Total => a.entries.chunks(n).all(|row| row.contains(&1)),
            Family::Reflexive => (0..n).all(|i| a.at(i, i) == 1),
            Family::Upper => (0..n).all(|i| (0..i).all(|j| a.at(i, j) == 0)),
            Family::Lower => (0..n).all(|i| (0..i).all(|j| a.at(j, i) == 0)),
            Family::Gossip => {
                let symmetric =
                    (0..n).all(|i| a.at(i, i) == 1 && (0..i).all(|j| a.at(i, j) == a.at(j, i)));
                ensure!(
                    symmetric && a.entries.iter().sum::<u64>() <= n as u64 + 2,
                    "member {} is neither a call nor the identity, and membership of the gossip \
                     monoid is not decided for other matrices",
                    index + 1
                );
                true
            }
            Family::Full | Family::MinPlus | Family::MaxPlus | Family::Zmod => true,
        };
        if !is_element {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

fn write_members(list: &List, file: &mut FileWriter) -> Result<()> {
    Ok(list.members().try_for_each(|member| file.push(&member))?)
}

/// The index of the first copy of the identity.
fn identity_in(list: &List) -> Option<usize> {
    let identity = list.pack(&arithmetic::identity(&list.monoid));
    (0..list.len()).find(|&index| list.packed(index) == identity)
}

/// The most telling of the findings that are true.
fn judge(list: &List, base: &Base, survey: Survey) -> Finding {
    let members = list.len() as u64;
    match (survey, identity_in(list)) {
        (Survey::Misses(matrix), _) => Finding::Missing(matrix),
        (Survey::Generates { spare: Some(index) }, Some(first))
            if members == base.rank + 1 && list.packed(index) == list.packed(first) =>
        {
            Finding::IdentityTooMany(index as u64 + 1)
        }
        (Survey::Generates { spare: Some(index) }, _) => Finding::Redundant(index as u64 + 1),
        _ if members == base.rank => Finding::Minimal,
        _ if members < base.rank => Finding::IdentityTooFew,
        (_, Some(index)) if members == base.rank + 1 => Finding::IdentityTooMany(index as u64 + 1),
        _ => Finding::LargerThanRank,
    }
}

/// The index of the member that the proof of a finding must do without.
fn dropped(finding: &Finding) -> Option<usize> {
    match *finding {
        Finding::IdentityTooMany(number) | Finding::Redundant(number) => Some(number as usize - 1),
        _ => None,
    }
}
