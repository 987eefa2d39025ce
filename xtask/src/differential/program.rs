//! One generated program: a module whose `main` prints a few values.

use std::collections::BTreeSet;

use anyhow::Result;

use super::text::Text;

/// How many smaller programs are tried at once.
const CANDIDATES: usize = 16;

const HEADER: &str = "\
{-# LANGUAGE BangPatterns, DeriveTraversable, ExistentialQuantification, FlexibleContexts, InstanceSigs #-}
{-# LANGUAGE LambdaCase, MultiWayIf, ScopedTypeVariables, ViewPatterns #-}";

const IMPORTS: &str = "\
import Control.Applicative
import Control.Exception (evaluate)
import Control.Monad
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT, callCC, evalContT)
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State.Lazy
import qualified Control.Monad.Trans.State.Strict as S
import Control.Monad.Trans.Writer.Lazy
import Data.Bits
import Data.Foldable
import Data.Functor.Identity
import Data.IORef
import Data.Int
import Data.List (mapAccumL, nub, sort)
import Data.Word
import Support";

#[derive(Clone)]
pub struct Program {
    /// Each uses only those before it.
    pub declarations: Vec<Declaration>,
    /// Actions.
    pub outputs: Vec<Text>,
}

#[derive(Clone)]
pub struct Declaration {
    pub defines: Vec<String>,
    pub text: Text,
}

impl Program {
    pub fn module(&self, name: &str) -> String {
        let declarations: String = self.declarations.iter().map(|it| format!("{}\n\n", it.text)).collect();
        let outputs: String = self.outputs.iter().map(|output| format!("  attempt {output}\n")).collect();
        format!(
            "{HEADER}\nmodule {name} (main) where\n\n{IMPORTS}\n\n{declarations}main :: IO ()\nmain = do\n{outputs}"
        )
    }

    /// Goes on from each smaller program that `pick` takes, and asks it at most `rounds` times.
    pub fn shrink(
        mut self,
        rounds: usize,
        mut pick: impl FnMut(Vec<Program>) -> Result<Option<Program>>,
    ) -> Result<Program> {
        let mut untried = self.smaller();
        for _ in 0..rounds {
            if untried.is_empty() {
                break;
            }
            if let Some(smaller) = pick(untried.drain(..untried.len().min(CANDIDATES)).collect())? {
                (untried, self) = (smaller.smaller(), smaller);
            }
        }
        Ok(self)
    }

    /// The programs that are one step smaller, the smallest first.
    fn smaller(&self) -> Vec<Program> {
        let mut all = Vec::new();
        for (index, output) in self.outputs.iter().enumerate() {
            all.push(Program { outputs: vec![output.clone()], ..self.clone() });
            for text in output.smaller() {
                all.push(self.clone());
                all.last_mut().into_iter().for_each(|it| it.outputs[index] = text.clone());
            }
        }
        for (index, declaration) in self.declarations.iter().enumerate() {
            for text in declaration.text.smaller() {
                all.push(self.clone());
                all.last_mut().into_iter().for_each(|it| it.declarations[index].text = text.clone());
            }
        }
        all.iter_mut().for_each(Program::drop_unused);
        let (size, mut seen) = (self.module("").len(), BTreeSet::new());
        all.retain(|it| it.module("").len() < size && seen.insert(it.module("")));
        all.sort_by_cached_key(|it| it.module("").len());
        all
    }

    fn drop_unused(&mut self) {
        let words = |text: &Text| -> Vec<String> {
            text.to_string().split(|it: char| !it.is_alphanumeric()).map(String::from).collect()
        };
        let mut used: BTreeSet<_> = self.outputs.iter().flat_map(words).collect();
        for index in (0..self.declarations.len()).rev() {
            match self.declarations[index].defines.iter().any(|name| used.contains(name)) {
                true => used.extend(words(&self.declarations[index].text)),
                false => drop(self.declarations.remove(index)),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::differential::generate::program;

    #[test]
    fn a_seed_gives_one_program() {
        assert_eq!(program(7).module("P"), program(7).module("P"));
        assert_ne!(program(7).module("P"), program(8).module("P"));
    }

    #[test]
    fn shrinking_keeps_the_fault_and_little_else() {
        let is_faulty =
            |program: &Program| program.outputs.iter().any(|it| it.to_string().contains("undefined"));
        for whole in (0..).map(program).filter(|it| is_faulty(it) && it.outputs.len() > 1).take(3) {
            let small = whole.clone().shrink(10_000, |all| Ok(all.into_iter().find(is_faulty))).unwrap();
            assert!(is_faulty(&small) && small.outputs.len() == 1, "{}", small.module("Main"));
            assert!(!small.smaller().iter().any(is_faulty), "{}", small.module("Main"));
        }
    }
}
