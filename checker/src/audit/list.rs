//! The list under audit, read one member at a time. Its members are numbered from 1.

use crate::Result;
use crate::bundle::Records;
use crate::ranks::is_named_generator;
use crate::semiring::Algebra;
use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::{Family, MatricesDigest, Matrix};

const MAX_MEMBERS: u64 = 1 << 21;

pub struct List<'a, 'file> {
    pub algebra: Algebra,
    /// The members, among which a test may find records of its own.
    pub records: &'a mut Records<'file>,
    /// The element that the list is claimed to miss. If there is none, it is claimed to generate.
    pub missing: Option<&'a Matrix>,
    /// The number of the member that the finding names. No test sees that member.
    pub dropped: Option<u64>,
    /// Whether the identity is among the members that the test has seen.
    pub keeps_identity: bool,
    /// Whether the dropped member has been read, and is the identity.
    pub drops_identity: bool,
    /// How many members there are, and how many have been read.
    length: u64,
    read: u64,
    digest: MatricesDigest,
}

impl<'a, 'file> List<'a, 'file> {
    /// Confirms that what the finding names exists: an element of the monoid, or a member.
    pub fn new(claim: &'a AuditClaim, records: &'a mut Records<'file>) -> Result<Self> {
        let length = claim.members;
        limit!(length <= MAX_MEMBERS, "the list passes the limit of {MAX_MEMBERS} members");
        let algebra = Algebra::new(&claim.monoid)?;
        let mut missing = None;
        let mut dropped = None;
        match claim.finding {
            Finding::Missing(ref matrix) => {
                algebra.admit(matrix)?;
                require!(is_element(&algebra, matrix)?, "the missing matrix is outside the monoid");
                missing = Some(matrix);
            }
            Finding::IdentityTooMany(number)
            | Finding::Redundant(number)
            | Finding::Outside(number) => {
                require!(1 <= number && number <= length, "the list has no member {number}");
                dropped = Some(number);
            }
            Finding::Minimal | Finding::IdentityTooFew | Finding::LargerThanRank => {}
        }
        Ok(List {
            algebra,
            records,
            missing,
            dropped,
            keeps_identity: false,
            drops_identity: false,
            length,
            read: 0,
            digest: MatricesDigest::default(),
        })
    }

    /// The next member for a test, which passes over the dropped one. Every member must be in the
    /// monoid.
    pub fn next(&mut self) -> Result<Option<Matrix>> {
        while self.read < self.length {
            let member = self.read_member()?;
            let number = self.read;
            require!(is_element(&self.algebra, &member)?, "member {number} is outside the monoid");
            let is_identity = member == self.algebra.identity();
            if self.dropped == Some(number) {
                self.drops_identity = is_identity;
                continue;
            }
            if is_identity {
                self.keeps_identity = true;
            }
            return Ok(Some(member));
        }
        Ok(None)
    }

    /// Reads the whole list, and confirms that the member with this number is not in the monoid.
    pub fn confirm_outside(&mut self, named: u64) -> Result<()> {
        for number in 1..=self.length {
            let member = self.read_member()?;
            if number == named {
                require!(!self.algebra.contains(&member)?, "member {number} is in the monoid");
            }
        }
        Ok(())
    }

    /// The digest of the members that have been read, the dropped one included.
    pub fn digest(&self) -> String {
        self.digest.hash()
    }

    /// Reads and admits one more member.
    fn read_member(&mut self) -> Result<Matrix> {
        let member = self.algebra.read(self.records)?;
        self.digest.push(&member);
        self.read += 1;
        Ok(member)
    }
}

/// Whether an admitted matrix is in the monoid. Of the gossip monoid's elements, only the identity
/// and the calls are recognised, and any other matrix is left undecided.
fn is_element(algebra: &Algebra, a: &Matrix) -> Result<bool> {
    if algebra.family == Family::Gossip && is_named_generator(algebra, a) {
        return Ok(true);
    }
    algebra.contains(a)
}
