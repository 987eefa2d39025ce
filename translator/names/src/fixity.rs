//! Gives a flat chain of operators its structure, by section 10.6 of the Haskell 2010 Report.

use crate::{Error, Result};
use hs_to_rust_problems::TermProblem;
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::{Associativity, Fixity, InfixItem, Name};

pub const DEFAULT_FIXITY: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

pub enum Tree<'a, T> {
    Operand(&'a T),
    Operator(Box<Tree<'a, T>>, Name, Box<Tree<'a, T>>),
    Negate(Span, Box<Tree<'a, T>>),
}

pub fn arrange<'a, T>(
    items: &'a [InfixItem<T>],
    fixity: &mut dyn FnMut(Name) -> Fixity,
) -> Result<Tree<'a, T>> {
    Chain { items, fixity }.right_of(None)
}

struct Chain<'a, 'f, T> {
    items: &'a [InfixItem<T>],
    fixity: &'f mut dyn FnMut(Name) -> Fixity,
}

impl<'a, T> Chain<'a, '_, T> {
    /// Reads all that belongs to the right operand of an operator.
    fn right_of(&mut self, left: Option<(Name, Fixity)>) -> Result<Tree<'a, T>> {
        let mut tree = match self.items.split_off_first() {
            Some(InfixItem::Operand(operand)) => Tree::Operand(operand),
            Some(&InfixItem::Negate(span)) => {
                let minus = (Name::new("-", span), NEGATION);
                if let Some(left) = left.filter(|left| left.1.precedence >= NEGATION.precedence) {
                    return Err(cannot_mix(left, minus));
                }
                Tree::Negate(span, Box::new(self.right_of(Some(minus))?))
            }
            Some(InfixItem::Operator(_)) | None => {
                let span = left.map_or(Span::NONE, |left| left.0.span);
                return Err(Error::new(span, TermProblem::MissingOperand));
            }
        };
        while let Some(&InfixItem::Operator(name)) = self.items.first() {
            let fixity = (self.fixity)(name);
            if let Some(left @ (_, before)) = left {
                let is_tie = before.precedence == fixity.precedence;
                if is_tie
                    && (before.associativity != fixity.associativity
                        || fixity.associativity == Associativity::None)
                {
                    return Err(cannot_mix(left, (name, fixity)));
                }
                if before.precedence > fixity.precedence
                    || is_tie && fixity.associativity == Associativity::Left
                {
                    break;
                }
            }
            self.items = &self.items[1..];
            tree = Tree::Operator(Box::new(tree), name, Box::new(self.right_of(Some((name, fixity)))?));
        }
        Ok(tree)
    }
}

fn cannot_mix(left: (Name, Fixity), right: (Name, Fixity)) -> Error {
    Error::new(right.0.span, TermProblem::MixedOperators { left, right })
}
