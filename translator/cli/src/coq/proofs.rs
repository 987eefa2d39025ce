//! Has Coq check proofs about the Gallina, and asks it what a theorem rests on.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use hs_to_rust_audit::{CoqAxiom, Theorem};
use walkdir::WalkDir;

use super::{Gallina, PROJECT_FILE, is_gallina, name_of_module, with_project_file};
use crate::debugging::{back_end_options, fault_report};
use crate::threads::on_large_stack;
use crate::{Audit, Report, Translation, cache, digest, output};

const HOW_TO_INSTALL: &str = "install Coq 8.16 and make; on Debian 12, `apt-get install coq make`";
const FINITE: &str = "Data is finite, and functions are total: an exception is some value of its type.";
const UNBOUNDED: &str = "Arithmetic on Int does not overflow.";

/// A folder in which Coq has compiled the Gallina and the proofs.
pub struct Proofs {
    gallina: Gallina,
    folder: PathBuf,
}

/// Says how to install Coq, if it is missing.
pub fn require_coq() -> Result<(), Report> {
    run(Command::new("coqc").arg("--version"))
}

fn run(command: &mut Command) -> Result<(), Report> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = (command.stdin(Stdio::null()).output())
        .map_err(|error| Report::error(format!("cannot run {program}: {error}"), HOW_TO_INSTALL))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    let lines = Vec::from_iter(errors.lines().filter(|line| !line.starts_with("make")));
    match output.status.success() {
        true => Ok(()),
        false => Err(Report::failure(format!("Coq does not accept this:\n{}", lines.join("\n").trim()))),
    }
}

impl Gallina {
    /// `proofs` are files and folders. They are copied into `folder`, or else into the cache, where only
    /// what has changed is compiled again.
    pub fn prove(self, proofs: &[PathBuf], folder: Option<&Path>) -> Result<Proofs, Report> {
        require_coq()?;
        let mut files = self.files.clone();
        for given in proofs {
            let mut is_empty = true;
            for entry in WalkDir::new(given).follow_links(true).sort_by_file_name() {
                let path = entry.map_err(|fault| Report::io("read", given)(fault.into()))?.into_path();
                if !is_gallina(&path) {
                    continue;
                }
                let (name, bytes) =
                    (name_of_module(&path)?, fs::read(&path).map_err(Report::io("read", &path))?);
                if files.insert(format!("{name}.v"), bytes.clone()).is_some_and(|other| other != bytes) {
                    let message = format!("{}: there is a module `{name}` already", path.display());
                    return Err(Report::error(message, "give the file another name"));
                }
                is_empty = false;
            }
            if is_empty {
                return Err(Report::error(
                    format!("{} has no proofs", given.display()),
                    "name a `.v` file, or a folder with some",
                ));
            }
        }
        let place = format!("{:?} {proofs:?} {}", std::env::current_dir().unwrap_or_default(), self.module);
        let in_cache = || Ok(cache::folder("proofs")?.join(&digest(place.as_bytes())[..16]));
        let folder = folder.map_or_else(in_cache, |given| Ok::<_, Report>(given.to_path_buf()))?;
        let files = with_project_file(files);
        output::write(&folder, &files)?;
        let _lock = cache::lock(&folder).map_err(Report::io("lock", &folder))?;
        // A proof must not find a module whose source has gone.
        for entry in fs::read_dir(&folder).map_err(Report::io("read", &folder))?.flatten() {
            if entry.path().extension().is_some_and(|ending| ending == "vo")
                && !entry.path().with_extension("v").exists()
            {
                fs::remove_file(entry.path()).map_err(Report::io("delete", &entry.path()))?;
            }
        }
        run(Command::new("coq_makefile").args(["-f", PROJECT_FILE, "-o", "Makefile"]).current_dir(&folder))?;
        let jobs = std::thread::available_parallelism().map_or(1, usize::from);
        run(Command::new("make").arg(format!("--jobs={jobs}")).current_dir(&folder))?;
        Ok(Proofs { gallina: self, folder })
    }
}

/// Coq lists them as `name : statement`, with each further line indented or starting with the colon.
fn parse_axioms(listing: &str) -> Vec<CoqAxiom> {
    let mut entries: Vec<String> = Vec::new();
    for line in
        listing.lines().filter(|line| !["", "Axioms:", "Closed under the global context"].contains(line))
    {
        match entries.last_mut() {
            Some(entry) if line.starts_with([' ', ':']) => *entry += &format!(" {}", line.trim()),
            _ => entries.push(line.to_string()),
        }
    }
    let axiom = |entry: &String| {
        let (name, rest) = entry.split_once(' ').unwrap_or((entry, ""));
        CoqAxiom::new(name, rest.trim_start_matches([' ', ':']))
    };
    let mut axioms = Vec::from_iter(entries.iter().map(axiom));
    axioms.sort_by(|one, other| one.name.cmp(&other.name));
    axioms
}

impl Proofs {
    /// The answers to some commands, with one module loaded and none imported.
    fn ask<const COUNT: usize>(
        &self,
        module: &str,
        commands: [String; COUNT],
    ) -> Result<[String; COUNT], Report> {
        let scratch = tempfile::tempdir().map_err(Report::io("create", &std::env::temp_dir()))?;
        let mut text = format!(
            "From Translated Require {module}.\nSet Printing Width 1000000.\nSet Printing Depth 1000000.\n"
        );
        text.extend(
            commands.iter().enumerate().map(|(index, command)| format!("Redirect \"{index}\" {command}.\n")),
        );
        let question = scratch.path().join("Question.v");
        fs::write(&question, text).map_err(Report::io("write", &question))?;
        let folder = std::path::absolute(&self.folder).map_err(Report::io("read", &self.folder))?;
        run(Command::new("coqc")
            .arg("-R")
            .arg(folder)
            .args(["Translated", "Question.v"])
            .current_dir(scratch.path()))?;
        let mut answers = commands;
        for (index, answer) in answers.iter_mut().enumerate() {
            let path = scratch.path().join(format!("{index}.out"));
            *answer = fs::read_to_string(&path).map_err(Report::io("read", &path))?;
        }
        Ok(answers)
    }

    /// An audit for each theorem, which is written `FILE.NAME`.
    pub fn audit(self, theorems: &[&str]) -> Result<Vec<Audit>, Report> {
        let found: Vec<_> = theorems.iter().map(|name| self.theorem(name)).collect::<Result<_, _>>()?;
        let Gallina { module, project, analysed, .. } = self.gallina;
        // The audit shows the Rust of each definition too.
        let rust = on_large_stack(|| {
            hs_to_rust_back::generate(&analysed.program, &back_end_options(&project, &analysed))
        })
        .map_err(|fault| fault_report(&fault))?;
        let translation = Translation {
            name: module,
            files: Default::default(),
            is_program: false,
            rust,
            project,
            analysed,
        };
        let audit = |(theorem, items): (Theorem, Vec<_>)| {
            translation.with_audit_input(|input| hs_to_rust_audit::audit_theorem(input, theorem, &items))
        };
        Ok(found.into_iter().map(audit).collect())
    }

    /// With the Haskell that its statement and its proof mention.
    fn theorem(&self, name: &str) -> Result<(Theorem, Vec<hs_to_rust_ir::Item>), Report> {
        let is_part = |each: char| each.is_alphanumeric() || "_'.".contains(each);
        let module = name.split_once('.').map(|(module, _)| module).filter(|_| name.chars().all(is_part));
        let Some(module) = module.filter(|module| self.folder.join(format!("{module}.v")).is_file()) else {
            let hint = "write `FILE.NAME`, such as `Facts.sorted` for a theorem of Facts.v";
            return Err(Report::error(format!("no file of the proofs has `{name}`"), hint));
        };
        let commands = ["Check @", "Print Assumptions ", "Print All Dependencies "]
            .map(|words| format!("{words}{name}"));
        let [statement, axioms, dependencies] = self.ask(module, commands)?;

        let Gallina { module, output, terminations, .. } = &self.gallina;
        let words = statement.split(|each| !is_part(each)).chain(dependencies.split(|each| !is_part(each)));
        let own = words.filter_map(|word| word.strip_prefix(module.as_str())?.strip_prefix('.'));
        let definitions = Vec::from_iter(own.filter_map(|name| output.definitions.get(name)));
        let items = BTreeSet::from_iter(definitions.iter().map(|definition| definition.item));

        let statement = statement.split_once(':').map_or("", |(_, statement)| statement);
        let mut theorem = Theorem::new(name, &Vec::from_iter(statement.split_whitespace()).join(" "));
        theorem.axioms = parse_axioms(&axioms);
        let is_unbounded = definitions.iter().any(|definition| definition.has_unbounded_arithmetic);
        theorem.readings =
            [FINITE].into_iter().chain(is_unbounded.then_some(UNBOUNDED)).map(String::from).collect();
        let deferred = output.deferred.iter().filter(|(_, item)| items.contains(item));
        theorem.edits = deferred.map(|(position, _)| terminations[*position]).collect();
        Ok((theorem, items.into_iter().collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn axioms_are_read_in_each_of_coqs_layouts() {
        let axioms = parse_axioms(
            "Axioms:\nM.b : nat\nM.a\n  : forall n : nat,\n    n = n\nM.f is assumed to be guarded.\n",
        );
        let pairs =
            Vec::from_iter(axioms.iter().map(|axiom| (axiom.name.as_str(), axiom.statement.as_str())));
        assert_eq!(
            pairs,
            [("M.a", "forall n : nat, n = n"), ("M.b", "nat"), ("M.f", "is assumed to be guarded.")]
        );
        assert!(parse_axioms("Closed under the global context\n").is_empty());
    }
}
