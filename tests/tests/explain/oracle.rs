//! Matrices by their definitions, sharing nothing with either program, and answers read back.

use itertools::Itertools;
use matcert_tests::Sandbox;
use serde_json::Value;

/// `None` is the infinity of a tropical semiring. Entries are wide, so no sum is ever cut short.
pub type Entry = Option<u128>;
pub type Grid = Vec<Vec<Entry>>;

#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub family: &'static str,
    pub n: usize,
    /// The threshold or the modulus.
    pub bound: Option<u128>,
}

pub fn setting(family: &'static str, n: usize) -> Setting {
    Setting { family, n, bound: None }
}

/// Reads `110/011/101`.
pub fn bits(text: &str) -> Grid {
    text.split('/').map(|row| row.chars().map(|c| Some(u128::from(c == '1'))).collect()).collect()
}

impl Setting {
    pub fn with(self, bound: u128) -> Setting {
        Setting { bound: Some(bound), ..self }
    }

    fn is_tropical(self) -> bool {
        self.family.ends_with("plus")
    }

    pub fn grid(self, mut entry: impl FnMut(usize, usize) -> Entry) -> Grid {
        (0..self.n).map(|i| (0..self.n).map(|j| entry(i, j)).collect()).collect()
    }

    pub fn identity(self) -> Grid {
        self.grid(|i, j| match self.is_tropical() {
            true => (i == j).then_some(0),
            false => Some(u128::from(i == j && self.bound != Some(1))),
        })
    }

    pub fn product(self, a: &Grid, b: &Grid) -> Grid {
        let cap = self.bound.unwrap_or(u128::MAX);
        self.grid(|i, j| {
            let mut pairs = (0..self.n).filter_map(|k| a[i][k].zip(b[k][j]));
            match self.family {
                "min-plus" => pairs.map(|(x, y)| cap.min(x + y)).min(),
                "max-plus" => pairs.map(|(x, y)| cap.min(x + y)).max(),
                "zmod" => Some(pairs.fold(0, |sum, (x, y)| (sum + x * y) % cap)),
                _ => Some(pairs.any(|pair| pair == (1, 1)).into()),
            }
        })
    }

    fn power(self, a: &Grid, exponent: u64) -> Grid {
        match exponent {
            1 => a.clone(),
            _ if exponent % 2 == 1 => self.product(a, &self.power(a, exponent - 1)),
            _ => self.power(&self.product(a, a), exponent / 2),
        }
    }

    pub fn contains(self, a: &Grid) -> bool {
        let (n, one) = (self.n, Some(1));
        match self.family {
            "total" => a.iter().all(|row| row.contains(&one)),
            "reflexive" => (0..n).all(|i| a[i][i] == one),
            "upper" => (0..n).all(|i| !a[i][..i].contains(&one)),
            "lower" => (0..n).all(|i| !a[i][i + 1..].contains(&one)),
            "hall" => (0..n).powerset().all(|rows| {
                (0..n).filter(|&j| rows.iter().any(|&i| a[i][j] == one)).count() >= rows.len()
            }),
            _ => true,
        }
    }

    /// Every matrix over the semiring, members or not.
    pub fn all_matrices(self) -> Vec<Grid> {
        let entries: Vec<Entry> = match self.bound {
            Some(t) if self.is_tropical() => (0..=t).map(Some).chain([None]).collect(),
            bound => (0..bound.unwrap_or(2)).map(Some).collect(),
        };
        let cells = (0..self.n * self.n).map(|_| entries.clone()).multi_cartesian_product();
        cells.map(|cells| self.grid(|i, j| cells[i * self.n + j])).collect()
    }

    /// The monoid, as a command line names it.
    pub fn arguments(self) -> String {
        let flag = if self.is_tropical() { "threshold" } else { "modulus" };
        let bound = self.bound.map(|bound| format!(" --{flag} {bound}")).unwrap_or_default();
        format!("{} {}{bound}", self.family, self.n)
    }

    pub fn text(self, matrices: &[Grid]) -> String {
        let infinity = if self.family == "max-plus" { "-inf" } else { "inf" };
        let entry = |entry: &Entry| entry.map_or(infinity.into(), |x| x.to_string());
        let matrix = |a: &Grid| a.iter().map(|row| row.iter().map(entry).join(" ")).join("\n");
        matrices.iter().map(matrix).join("\n\n") + "\n"
    }

    /// Runs the command, and confirms that each factorisation and word multiplies to its matrix.
    pub fn explain(self, matrices: &[Grid]) -> Vec<Answer> {
        let sandbox = Sandbox::default();
        sandbox.write("matrices", self.text(matrices));
        let run = sandbox.matcert(&format!("explain {} matrices --json", self.arguments()));
        let report = run.exits(0).json();
        assert_eq!(report["verdict"], "verified");
        let answers = report["explanations"].as_array().unwrap();
        assert_eq!(answers.len(), matrices.len());
        answers.iter().zip(matrices).map(|(answer, a)| self.confirm(answer, a)).collect()
    }

    fn confirm(self, json: &Value, a: &Grid) -> Answer {
        let list = |field: &str| json[field].as_array().unwrap().iter();
        let letters = json["letters"].as_object().unwrap().iter();
        let answer = Answer {
            kind: json["kind"].as_str().unwrap().into(),
            factors: list("factors").map(grid).collect(),
            letters: letters.map(|(name, matrix)| (name.clone(), grid(matrix))).collect(),
            powers: list("word").count(),
        };
        assert_eq!(grid(&json["matrix"]), *a);
        assert_eq!(answer.kind != "outside", self.contains(a), "{self:?} {json}");
        let word = list("word").map(|power| {
            let letter = grid(&json["letters"][power["letter"].as_str().unwrap()]);
            self.power(&letter, power["exponent"].as_u64().unwrap())
        });
        let expected = self.contains(a).then(|| a.clone());
        let times = |x: Grid, y: Grid| self.product(&x, &y);
        assert_eq!(word.reduce(times), expected, "{self:?} {json}");
        assert_eq!(answer.factors.iter().cloned().reduce(times), expected, "{self:?} {json}");
        assert!(answer.factors.iter().all(|factor| self.contains(factor)), "{self:?} {json}");
        answer
    }
}

pub struct Answer {
    pub kind: String,
    pub factors: Vec<Grid>,
    pub letters: Vec<(String, Grid)>,
    pub powers: usize,
}

fn grid(json: &Value) -> Grid {
    let row =
        |row: &Value| row.as_array().unwrap().iter().map(|x| x.as_u64().map(u128::from)).collect();
    json.as_array().unwrap().iter().map(row).collect()
}

/// The matrices of a list in the `text` format.
pub fn read_text(text: &str) -> Vec<Grid> {
    let row = |line: &str| line.split_whitespace().map(|entry| entry.parse().ok()).collect();
    text.trim().split("\n\n").map(|matrix| matrix.lines().map(row).collect()).collect()
}
