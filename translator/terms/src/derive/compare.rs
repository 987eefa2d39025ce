//! `Eq` and `Ord`.

use super::Deriver;
use crate::term::*;
use hs_to_rust_names::DefId;

impl<'a> Deriver<'_, 'a> {
    pub(super) fn equality(&self, data: DefId) -> Term<'a> {
        self.pairwise(data, "==", "True", |this, pairs| {
            let tests = pairs.into_iter().map(|pair| this.build.call("==", pair)).collect();
            this.chain("&&", tests)
        })
    }

    pub(super) fn ordering(&self, data: DefId, method: &'static str) -> Term<'a> {
        let (less, equal, greater) = match method {
            "compare" => ("LT", "EQ", "GT"),
            "<" => ("True", "False", "False"),
            _ => return self.by_less_than(method),
        };
        self.pairwise(data, method, equal, |this, mut pairs| {
            let last = this.build.call(method, pairs.pop()?);
            Some(pairs.into_iter().rfold(last, |rest, pair| {
                let outcomes =
                    [("LT", this.build.standard(less)), ("EQ", rest), ("GT", this.build.standard(greater))];
                let alternatives = outcomes
                    .into_iter()
                    .map(|(name, body)| (this.build.standard_pattern(name, Vec::new()), body))
                    .collect();
                let comparison = this.build.call("compare", pair);
                this.build.case(comparison, alternatives)
            }))
        })
    }

    fn by_less_than(&self, method: &str) -> Term<'a> {
        let (a, b) = (self.build.fresh("a"), self.build.fresh("b"));
        let less = self.build.call("<", self.build.use_all(&if method == ">=" { [a, b] } else { [b, a] }));
        let body = if method == ">" { less } else { self.build.call("not", [less]) };
        self.build.lambda(&[a, b], body)
    }

    /// Compares the fields of like constructors, and the positions of others.
    fn pairwise(
        &self,
        data: DefId,
        method: &'static str,
        when_equal: &'static str,
        fields: impl Fn(&Self, Vec<[Term<'a>; 2]>) -> Option<Term<'a>>,
    ) -> Term<'a> {
        let constructors = self.edits.constructors(data);
        let mut clauses = Vec::new();
        for &constructor in &constructors {
            let (left, right) =
                (self.open_constructor(constructor, "a"), self.open_constructor(constructor, "b"));
            let (lefts, rights) = (self.lifted(constructor, &left.1), self.lifted(constructor, &right.1));
            let pairs = lefts.into_iter().zip(rights).map(Into::into).collect();
            let body = fields(self, pairs)
                .or_else(|| (constructors.len() == 1).then(|| self.build.standard(when_equal)));
            clauses.extend(body.map(|body| Clause::plain(vec![left.0, right.0], body)));
        }
        if constructors.is_empty() {
            clauses.push(Clause::plain(
                vec![self.build.wildcard(), self.build.wildcard()],
                self.build.standard(when_equal),
            ));
        } else if constructors.len() > 1 && method == "==" && clauses.len() == constructors.len() {
            clauses.push(Clause::plain(
                vec![self.build.wildcard(), self.build.wildcard()],
                self.build.standard("False"),
            ));
        } else if constructors.len() > 1 {
            let (a, b) = (self.build.fresh("a"), self.build.fresh("b"));
            let tags = [self.tag(a), self.tag(b)];
            clauses.push(Clause::plain(self.build.bind_all(&[a, b]), self.build.call(method, tags)));
        }
        self.build.function(2, clauses)
    }
}
