//! The choice of corpora and of rows in them.

use std::path::PathBuf;

use crate::case::{Case, spelling};
use crate::error::Error;
use crate::manifest;

#[derive(clap::Args)]
pub struct Selection {
    /// Folders with a manifest.tsv each; `bf-bench --help` describes it
    #[arg(required = true, value_name = "FOLDER")]
    folders: Vec<PathBuf>,
    /// Take only the rows with these names or roles
    #[arg(long, value_name = "NAME,..", value_delimiter = ',')]
    only: Vec<String>,
}

impl Selection {
    /// The rows of all folders, wanted or not.
    pub fn load(&self) -> Result<Vec<Case>, Error> {
        let mut cases: Vec<Case> = Vec::new();
        for folder in &self.folders {
            for case in manifest::load(folder)? {
                if cases.iter().any(|earlier| earlier.name == case.name) {
                    return Err(Error::RepeatedRow { name: case.name });
                }
                cases.push(case);
            }
        }
        Ok(cases)
    }

    /// Whether a row of this name is wanted.
    pub fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|wanted| wanted == name)
    }

    /// The wanted ones among `cases`. A name that matches none of them is an error, as is no row.
    pub fn apply(&self, mut cases: Vec<Case>) -> Result<Vec<Case>, Error> {
        let labels = |case: &Case| [case.name.clone(), spelling(&case.role)];
        let is_known = |name: &String| cases.iter().any(|case| labels(case).contains(name));
        if let Some(name) = self.only.iter().find(|name| !is_known(name)) {
            let known = cases.into_iter().map(|case| case.name).collect();
            return Err(Error::UnknownRow { name: name.clone(), known });
        }
        cases.retain(|case| labels(case).iter().any(|label| self.wants(label)));
        if cases.is_empty() { Err(Error::NoRows) } else { Ok(cases) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::Role;

    fn select(only: &[&str]) -> Result<Vec<String>, Error> {
        let rows = [("a", Role::Test), ("b", Role::Speed), ("c", Role::Speed), ("d", Role::Test)];
        let only = only.iter().map(|&name| name.to_owned()).collect();
        let cases = rows.map(|(name, role)| Case::example(name, role)).into();
        let chosen = Selection { folders: Vec::new(), only }.apply(cases)?;
        Ok(chosen.into_iter().map(|case| case.name).collect())
    }

    #[test]
    fn rows_are_chosen_by_name_or_role() {
        assert_eq!(select(&[]).unwrap(), ["a", "b", "c", "d"]);
        assert_eq!(select(&["speed", "a"]).unwrap(), ["a", "b", "c"]);
    }

    #[test]
    fn a_misspelt_name_is_not_an_empty_success() {
        let message = select(&["a", "e"]).unwrap_err().to_string();
        assert_eq!(message, "`e` is not among this command's rows: a, b, c, d");
    }
}
