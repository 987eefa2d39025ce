//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use hs_to_rust::{Debugging, MANIFEST_NAME, Optimization, Project, Report, Stage};

use crate::console::Console;

const EXAMPLES: &str = "Examples:
  hs-to-rust run Main.hs --package containers
  hs-to-rust translate Tree.hs -e tree.edits -o tree
  hs-to-rust init && hs-to-rust translate -o model
  hs-to-rust audit Tree.hs -e tree.edits --of Tree.insert
  hs-to-rust check --syntax src

Exit status: 0, 1 for faulty input or a failed audit, 2 for a wrong call. `run` ends as the program does.";

/// Translates unmodified Haskell, steered by edit files, into typed and readable Rust that runs.
#[derive(Parser)]
#[command(name = "hs-to-rust", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub console: Console,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a manifest and a commented edit file into this folder
    #[command(after_help = "Examples:
  hs-to-rust init
  hs-to-rust init src/Tree.hs")]
    Init {
        /// Haskell files [default: the cabal project here, or else all Haskell below here]
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Write a cargo crate; it has a binary if there is a `Main`
    #[command(after_help = "Examples:
  hs-to-rust translate Tree.hs -e tree.edits -o tree
  hs-to-rust translate --package containers --root Data.Map.insert -o map
  hs-to-rust translate Tree.hs -e tree.edits --target coq -o gallina
  hs-to-rust translate Big.hs --permissive -o big > big.edits")]
    Translate {
        #[command(flatten)]
        inputs: Inputs,
        /// The folder of the crate
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        /// The language to write; for coq the folder is a Coq project
        #[arg(long, value_enum, default_value_t)]
        target: Target,
        /// Translate again whenever an input changes
        #[arg(long)]
        watch: bool,
        #[command(flatten)]
        back_end: BackEnd,
    },
    /// Translate a program, build it with optimization, and run it
    #[command(after_help = "Examples:
  hs-to-rust run Main.hs
  hs-to-rust run Main.hs --package containers -- input.txt")]
    Run {
        #[command(flatten)]
        inputs: Inputs,
        /// The program's own arguments
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
        #[command(flatten)]
        back_end: BackEnd,
    },
    /// Report errors and warnings, and write nothing
    #[command(after_help = "Examples:
  hs-to-rust check Tree.hs -e tree.edits
  hs-to-rust check --message-format json
  hs-to-rust check Tree.hs --dump inline --dump-of Tree.insert
  hs-to-rust check --syntax src")]
    Check {
        #[command(flatten)]
        inputs: Inputs,
        /// Stop after parsing; FILE may then be a folder
        #[arg(long, conflicts_with = "BackEnd")]
        syntax: bool,
        /// Check again whenever an input changes
        #[arg(long, conflicts_with = "syntax")]
        watch: bool,
        #[command(flatten)]
        back_end: BackEnd,
    },
    /// Tell what the translation assumes: edits, axioms, handwritten Rust, casts and primitives
    #[command(after_help = "Examples:
  hs-to-rust audit Tree.hs -e tree.edits --of Tree.insert
  hs-to-rust audit -o audit.html
  hs-to-rust audit --proofs Facts.v --theorem Facts.sorted
  hs-to-rust audit --deny --baseline audit.json")]
    Audit {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        options: AuditOptions,
    },
    /// Parse edit files and list their edits
    #[command(after_help = "Examples:
  hs-to-rust edits tree.edits")]
    Edits {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Print a script that completes this command in a shell
    #[command(after_help = "Examples:
  hs-to-rust completions bash > ~/.local/share/bash-completion/completions/hs-to-rust
  hs-to-rust completions fish > ~/.config/fish/completions/hs-to-rust.fish")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(next_help_heading = "Audit")]
pub struct AuditOptions {
    /// Only what this definition depends on, and why
    #[arg(long, value_name = "NAME")]
    pub of: Vec<String>,
    /// Have Coq check this theorem about the Gallina, and tell what it assumes
    #[arg(long, value_name = "FILE.NAME", requires = "proofs", conflicts_with = "of")]
    pub theorem: Option<String>,
    /// A Coq file with the theorem or with what it needs, or a folder of such
    #[arg(long, value_name = "PATH", requires = "theorem")]
    pub proofs: Vec<PathBuf>,
    /// [default: as FILE ends, or else text]
    #[arg(long)]
    pub format: Option<Format>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Fail if there is a finding that the manifest does not allow
    #[arg(long)]
    pub deny: bool,
    /// Fail if an entry point has gained an assumption since this JSON audit
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Target {
    #[default]
    Rust,
    Coq,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Html,
}

#[derive(Args)]
#[command(next_help_heading = "Looking into the translator")]
pub struct BackEnd {
    /// Print the program after this stage
    #[arg(long, value_name = "STAGE", value_delimiter = ',', value_parser = one_of(&Stage::ALL, Stage::name))]
    dump: Vec<Stage>,
    /// Print only this module or definition
    #[arg(long, value_name = "MODULE[.NAME]", requires = "dump")]
    dump_of: Vec<String>,
    /// Check scopes and types after each stage
    #[arg(long)]
    lint: bool,
    /// Do without this optimization
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    #[arg(value_parser = one_of(&Optimization::ALL, Optimization::name))]
    disable_pass: Vec<Optimization>,
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |given: String| {
        all.iter().copied().find(|each| name(*each) == given).ok_or("it has no such name")
    };
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(find)
}

impl BackEnd {
    /// The project with these settings, once `print` has had its dumps.
    pub fn apply(
        &self,
        mut project: Project,
        print: fn(String) -> Result<(), Report>,
    ) -> Result<Project, Report> {
        project.debugging =
            Debugging { lint: self.lint, disabled: self.disable_pass.clone(), only_roots: false };
        if !self.dump.is_empty() {
            print(hs_to_rust::dump(&project, &self.dump, &self.dump_of)?)?;
        }
        Ok(project)
    }
}

/// These add to the manifest.
#[derive(Args, Clone)]
pub struct Inputs {
    /// Haskell files; each is translated whole
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An edit file
    #[arg(short, long, value_name = "FILE")]
    edits: Vec<PathBuf>,
    /// A folder in which to look for imported modules
    #[arg(short = 'i', long, value_name = "DIR")]
    import_dir: Vec<PathBuf>,
    /// A folder in which to look for CPP includes
    #[arg(short = 'I', long, value_name = "DIR")]
    include_dir: Vec<PathBuf>,
    /// A language extension for every module
    #[arg(short = 'X', long)]
    extension: Vec<String>,
    /// A CPP macro
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Translate this module or definition, and what it reaches
    #[arg(long, value_name = "MODULE[.NAME]")]
    root: Vec<String>,
    /// A package, such as aeson or aeson-2.0.3.0, or a folder with a .cabal file; alone, all that it exposes
    #[arg(long, value_name = "NAME_OR_DIR")]
    package: Vec<PathBuf>,
    /// Translate this executable of a package or of the cabal project
    #[arg(long, value_name = "NAME")]
    executable: Option<String>,
    /// Set a cabal flag; a minus switches it off
    #[arg(long, value_name = "PACKAGE:[-]FLAG")]
    flag: Vec<String>,
    /// A folder in which to look for NAME-VERSION and NAME-VERSION.tar.gz before downloading
    #[arg(long, value_name = "DIR")]
    package_dir: Vec<PathBuf>,
    /// Overlook the upper bounds of dependencies
    #[arg(long)]
    allow_newer: bool,
    /// Download nothing, and use the cache
    #[arg(long)]
    offline: bool,
    /// A Rust crate that `bind` edits name, or for Coq a .v file
    #[arg(long, value_name = "PATH")]
    handwritten: Vec<PathBuf>,
    /// Turn each definition that cannot be translated into an axiom
    #[arg(long)]
    permissive: bool,
    /// Let `assert` check its condition, as GHC does without -O
    #[arg(long)]
    assertions: bool,
    /// Write each definition once, as the Haskell has it; the Rust is slower
    #[arg(long)]
    readable: bool,
    /// The manifest [default: hs-to-rust.toml, if it is here]
    #[arg(long, value_name = "PATH")]
    manifest: Option<PathBuf>,
    /// GHC 9.0.2's source archive or folder [default: download it when needed]
    #[arg(long, value_name = "PATH")]
    ghc_source: Option<PathBuf>,
}

impl Inputs {
    /// As after `cabal run`, a word that names no file is an executable.
    pub fn with_target(mut self) -> Inputs {
        let is_target = |path: &mut PathBuf| path.extension().is_none() && !path.is_file();
        if self.executable.is_none() && self.files.len() == 1 && Project::is_in_cabal_project() {
            self.executable = self.files.pop_if(is_target).map(|name| name.to_string_lossy().into_owned());
        }
        self
    }

    /// It need not be there.
    pub fn manifest_path(&self) -> PathBuf {
        let path = self.manifest.clone().unwrap_or(MANIFEST_NAME.into());
        if path.is_dir() { path.join(MANIFEST_NAME) } else { path }
    }

    /// Ends the process, as for any wrong call, if there is nothing to work on.
    pub fn project(self, console: &Console) -> Result<Project, Report> {
        let has_input = !self.files.is_empty() || !self.root.is_empty() || !self.package.is_empty();
        let manifest =
            self.manifest.or_else(|| Some(PathBuf::from(MANIFEST_NAME)).filter(|path| Path::exists(path)));
        let mut project = match manifest {
            Some(path) => Project::from_manifest(path)?,
            None if !has_input && !Project::is_in_cabal_project() => {
                let message = format!(
                    "name a Haskell file, a --root, a --package or a --manifest; there is no {MANIFEST_NAME} here, and `hs-to-rust init` writes one"
                );
                Arguments::command().error(ErrorKind::MissingRequiredArgument, message).exit()
            }
            None => Project::default(),
        };
        project.files.extend(self.files);
        project.edits.extend(self.edits);
        project.import_dirs.extend(self.import_dir);
        project.include_dirs.extend(self.include_dir);
        project.extensions.extend(self.extension);
        project.defines.extend(self.define);
        project.roots.extend(self.root);
        project.packages.extend(self.package);
        project.executable = self.executable.or(project.executable);
        project.flags.extend(self.flag);
        project.package_dirs.extend(self.package_dir);
        project.allow_newer |= self.allow_newer;
        project.offline = self.offline;
        project.shows_progress = console.shows_progress();
        project.handwritten.extend(self.handwritten);
        project.permissive |= self.permissive;
        project.assertions |= self.assertions;
        project.readable |= self.readable;
        project.ghc_source = self.ghc_source;
        Ok(project)
    }
}
