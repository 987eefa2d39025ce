//! One generated program: a module whose `main` prints a few values.

use std::collections::BTreeSet;

use super::text::Text;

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

    /// The programs that are one step smaller, the smallest first.
    pub fn smaller(&self) -> Vec<Program> {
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
