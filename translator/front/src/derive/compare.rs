//! `Eq` and `Ord`.

use crate::names::DefId;
use crate::resolve::Resolver;
use crate::term::*;

impl<'a> Resolver<'_, 'a> {
    pub(super) fn equality(&mut self, data: DefId) -> Term<'a> {
        self.pairwise(data, "==", "True", |this, pairs| {
            let tests = pairs.into_iter().map(|pair| this.call("==", pair)).collect();
            this.chain("&&", tests)
        })
    }

    pub(super) fn ordering(&mut self, data: DefId, method: &'static str) -> Term<'a> {
        let (less, equal, greater) = match method {
            "compare" => ("LT", "EQ", "GT"),
            "<" => ("True", "False", "False"),
            _ => return self.by_less_than(method),
        };
        self.pairwise(data, method, equal, |this, mut pairs| {
            let last = this.call(method, pairs.pop()?);
            Some(pairs.into_iter().rfold(last, |rest, pair| {
                let outcomes = [("LT", this.standard(less)), ("EQ", rest), ("GT", this.standard(greater))];
                let alternatives = outcomes
                    .into_iter()
                    .map(|(name, body)| (this.standard_pattern(name, Vec::new()), body))
                    .collect();
                let comparison = this.call("compare", pair);
                this.case(comparison, alternatives)
            }))
        })
    }

    fn by_less_than(&mut self, method: &str) -> Term<'a> {
        let (a, b) = (self.fresh("a"), self.fresh("b"));
        let less = self.call("<", self.use_all(&if method == ">=" { [a, b] } else { [b, a] }));
        let body = if method == ">" { less } else { self.call("not", [less]) };
        self.lambda(&[a, b], body)
    }

    /// Compares the fields of like constructors, and the positions of others.
    fn pairwise(
        &mut self,
        data: DefId,
        method: &'static str,
        when_equal: &'static str,
        fields: impl Fn(&mut Self, Vec<[Term<'a>; 2]>) -> Option<Term<'a>>,
    ) -> Term<'a> {
        let constructors = self.checker.constructors(data);
        let mut clauses = Vec::new();
        for &constructor in &constructors {
            let (left, right) =
                (self.open_constructor(constructor, "a"), self.open_constructor(constructor, "b"));
            let pairs = left.1.iter().zip(&right.1).map(|(&a, &b)| [self.local(a), self.local(b)]).collect();
            let body =
                fields(self, pairs).or_else(|| (constructors.len() == 1).then(|| self.standard(when_equal)));
            clauses.extend(body.map(|body| Clause::plain(vec![left.0, right.0], body)));
        }
        if constructors.is_empty() {
            clauses.push(Clause::plain(vec![self.wildcard(), self.wildcard()], self.standard(when_equal)));
        } else if constructors.len() > 1 && method == "==" && clauses.len() == constructors.len() {
            clauses.push(Clause::plain(vec![self.wildcard(), self.wildcard()], self.standard("False")));
        } else if constructors.len() > 1 {
            let (a, b) = (self.fresh("a"), self.fresh("b"));
            let tags = [self.tag(a), self.tag(b)];
            clauses.push(Clause::plain(self.bind_all(&[a, b]), self.call(method, tags)));
        }
        self.function(2, clauses)
    }
}
