//! Makes terms that are well scoped and use join points validly.
//!
//! A term is a function of a sequence of choices. Trying every sequence gives every term of a size, and
//! random choices give a random term, so both ways of checking share this one generator.

use crate::term::{Alternative, Binding, DEFAULT_TYPE, File, Head, Term, Variable};

pub trait Choices {
    /// An index into `weights` whose weight is not zero. `None` if there is none.
    fn weighted(&mut self, weights: &[u32]) -> Option<usize>;
    /// A number below `count`, which is not zero.
    fn below(&mut self, count: usize) -> usize;
}

/// What terms are made from.
pub struct Pool {
    binders: Vec<Variable>,
    join_points: Vec<Variable>,
    globals: Vec<Variable>,
    /// Adds types, coercions, constructors with fields, and occurrences that differ from their binders in
    /// `IdInfo`. It applies only what the real GHC can give a type.
    rich: bool,
}

impl Pool {
    /// Two binders that differ only in type, one with the first unique that GHC's `uniqAway` gives, and a
    /// join point of arity 0, 1 or 2.
    pub fn small() -> Pool {
        let x = Variable::local("x", 's', 1);
        let binders = vec![x.clone(), Variable { ty: "T1".into(), ..x }, Variable::local("y", 'X', 0)];
        let join_points =
            (0..=2).map(|arity| Variable { join_arity: Some(arity), ..Variable::local("j", 's', 2) });
        Pool { binders, join_points: join_points.collect(), globals: Vec::new(), rich: false }
    }

    /// Six uniques, each shared by binders that differ in name, type, multiplicity or join arity, and by a
    /// global.
    pub fn large() -> Pool {
        let bases = [('s', 0), ('s', 1), ('s', 2), ('X', 0), ('X', 1), ('B', 7)]
            .map(|(tag, index)| Variable::local("x", tag, index));
        let variants = |base: &Variable| {
            [
                base.clone(),
                Variable { name: "y".into(), ..base.clone() },
                Variable { ty: "T1".into(), ..base.clone() },
                Variable { multiplicity: "One".into(), ..base.clone() },
            ]
        };
        let joins = |base: &Variable| {
            [0, 1, 2, 3].map(|arity| Variable { name: "j".into(), join_arity: Some(arity), ..base.clone() })
        };
        Pool {
            binders: bases.iter().flat_map(variants).collect(),
            join_points: bases.iter().flat_map(joins).collect(),
            globals: bases[1..4]
                .iter()
                .map(|base| Variable { name: "g".into(), global: true, ..base.clone() })
                .collect(),
            rich: true,
        }
    }
}

#[derive(Clone, Copy)]
enum Shape {
    JoinRec,
    Join,
    Jump,
    Case,
    App,
    Lambda,
    Let,
    LetRec,
    Cast,
}

/// With the weight that each has in a random term, and the least size.
#[rustfmt::skip]
const SHAPES: [(Shape, u32, usize); 9] = [
    (Shape::JoinRec, 6, 3), (Shape::Join, 2, 3), (Shape::Jump, 3, 3), (Shape::Case, 7, 3), (Shape::App, 4, 3),
    (Shape::Lambda, 2, 2), (Shape::Let, 2, 3), (Shape::LetRec, 1, 3), (Shape::Cast, 1, 2),
];

/// Each of its functions gives `None` where its choices lead to no term.
pub struct Generator<'a> {
    pool: &'a Pool,
    choices: &'a mut dyn Choices,
    scope: Vec<Variable>,
    /// The join points from this place in the scope on can be called.
    callable_from: usize,
}

impl<'a> Generator<'a> {
    pub fn new(pool: &'a Pool, choices: &'a mut dyn Choices) -> Self {
        Generator { pool, choices, scope: Vec::new(), callable_from: 0 }
    }

    /// A program whose terms have `size` nodes in all.
    pub fn program(&mut self, size: usize) -> Option<File> {
        let mut binders = vec![Variable::local("f", 's', 3)];
        if self.pool.rich && self.choices.below(2) == 1 {
            binders.push(self.one_of(&self.pool.binders)?);
        }
        self.scope = binders.clone();
        let sizes = self.split(size, &vec![1; binders.len()])?;
        let pairs = binders.into_iter().zip(sizes).map(|(binder, size)| Some((binder, self.term(size)?)));
        Some(File {
            program: vec![Binding { recursive: true, pairs: pairs.collect::<Option<_>>()? }],
            ..File::default()
        })
    }

    /// A term of `size` nodes and its scope. With `substituted`, also a substitution that fits the scope.
    pub fn open_term(&mut self, size: usize, substituted: bool) -> Option<File> {
        let mut file = self.environment(substituted)?;
        self.scope = file.scope_of_terms().cloned().collect();
        file.terms.push(self.term(size)?);
        Some(file)
    }

    /// A substitution, and `count` binders as the lambdas of a term.
    pub fn binders(&mut self, count: usize) -> Option<File> {
        let mut file = self.environment(true)?;
        let binders = self.some_binders(count)?;
        file.terms.push(lambdas(binders, Term::Literal(0)));
        Some(file)
    }

    fn environment(&mut self, substituted: bool) -> Option<File> {
        let mut file = File::default();
        let by_unique: Vec<&[Variable]> =
            self.pool.binders.chunk_by(|left, right| left.unique == right.unique).collect();
        for variants in &by_unique {
            if self.choices.below(2) == 1 {
                file.in_scope.push(self.one_of(variants)?);
            }
        }
        self.scope = file.in_scope.clone();
        for variants in by_unique.iter().filter(|_| substituted) {
            if self.choices.below(2) == 1 {
                let size = if self.pool.rich { 1 + self.choices.below(6) } else { 1 };
                file.replacements.push((self.one_of(variants)?, self.term(size)?));
            }
        }
        Some(file)
    }

    fn one_of(&mut self, options: &[Variable]) -> Option<Variable> {
        (!options.is_empty()).then(|| options[self.choices.below(options.len())].clone())
    }

    fn some_binders(&mut self, count: usize) -> Option<Vec<Variable>> {
        (0..count).map(|_| self.one_of(&self.pool.binders)).collect()
    }

    /// Shares `size` out among parts that have these least sizes.
    fn split(&mut self, size: usize, least: &[usize]) -> Option<Vec<usize>> {
        let mut spare = size.checked_sub(least.iter().sum())?;
        let share = |(index, own): (usize, &usize)| {
            let extra = if index + 1 == least.len() { spare } else { self.choices.below(spare + 1) };
            spare -= extra;
            own + extra
        };
        Some(least.iter().enumerate().map(share).collect())
    }

    /// The variables that no later one hides, less the join points that cannot be called.
    fn visible(&self, keep: impl Fn(&Variable) -> bool) -> Vec<Variable> {
        let is_usable = |(index, var): &(usize, &Variable)| {
            let is_hidden = self.scope[index + 1..].iter().any(|later| later.unique == var.unique);
            !is_hidden && (var.join_arity.is_none() || *index >= self.callable_from) && keep(var)
        };
        self.scope.iter().enumerate().filter(is_usable).map(|(_, var)| var.clone()).collect()
    }

    fn occurrence(&mut self, options: &[Variable]) -> Option<Term> {
        let var = self.one_of(options)?;
        Some(Term::Var(if self.pool.rich {
            Variable { arity: self.choices.below(3) as i64, ..var }
        } else {
            var
        }))
    }

    fn under(&mut self, binders: &[Variable], make: impl FnOnce(&mut Self) -> Option<Term>) -> Option<Term> {
        self.scope.extend_from_slice(binders);
        let term = make(self);
        self.scope.truncate(self.scope.len() - binders.len());
        term
    }

    /// A term that is not in tail position.
    fn operand(&mut self, size: usize) -> Option<Term> {
        let outer = std::mem::replace(&mut self.callable_from, self.scope.len());
        let term = self.term(size);
        self.callable_from = outer;
        term
    }

    fn argument(&mut self, size: usize) -> Option<Term> {
        match if self.pool.rich && size == 1 { self.choices.weighted(&[10, 1, 1])? } else { 0 } {
            0 => self.operand(size),
            1 => Some(Term::Type("T1".into())),
            _ => Some(Term::Coercion("T1".into())),
        }
    }

    fn leaf(&mut self) -> Option<Term> {
        let locals = self.visible(|var| var.join_arity.unwrap_or(0) == 0);
        match self.choices.weighted(&[8 * u32::from(!locals.is_empty()), u32::from(self.pool.rich), 1])? {
            0 => self.occurrence(&locals),
            1 => self.occurrence(&self.pool.globals),
            _ => Some(Term::Literal(0)),
        }
    }

    fn term(&mut self, size: usize) -> Option<Term> {
        if size == 1 {
            return self.leaf();
        }
        let targets = self.visible(|var| var.join_arity.is_some_and(|arity| arity > 0 && 2 * arity < size));
        let is_possible =
            |shape, least| least <= size && !(matches!(shape, Shape::Jump) && targets.is_empty());
        let weights = SHAPES.map(|(shape, weight, least)| if is_possible(shape, least) { weight } else { 0 });
        match SHAPES[self.choices.weighted(&weights)?].0 {
            Shape::JoinRec => self.binding(size, true, &self.pool.join_points),
            Shape::Join => self.binding(size, false, &self.pool.join_points),
            Shape::LetRec => self.binding(size, true, &self.pool.binders),
            Shape::Let => self.binding(size, false, &self.pool.binders),
            Shape::Case => self.case(size),
            Shape::App => self.application(size),
            Shape::Jump => {
                let Term::Var(target) = self.occurrence(&targets)? else { return None };
                let arity = target.join_arity?;
                let sizes = self.split(size - 1 - arity, &vec![1; arity])?;
                sizes.into_iter().try_fold(Term::Var(target), |function, size| {
                    Some(Term::App(Box::new(function), Box::new(self.argument(size)?)))
                })
            }
            Shape::Lambda => {
                let binders = self.some_binders(1)?;
                self.under(&binders, |this| this.operand(size - 1)).map(|body| lambdas(binders, body))
            }
            Shape::Cast => Some(Term::Cast(Box::new(self.term(size - 1)?), DEFAULT_TYPE.into())),
        }
    }

    fn application(&mut self, size: usize) -> Option<Term> {
        let sizes = self.split(size - 1, &[1, 1])?;
        let mut function = self.operand(sizes[0])?;
        // GHC computes the types of exits, and panics if what is applied has no function's type.
        if self.pool.rich && !has_a_dummy_type(&function) {
            function = Term::Cast(Box::new(function), DEFAULT_TYPE.into());
        }
        Some(Term::App(Box::new(function), Box::new(self.argument(sizes[1])?)))
    }

    fn binding(&mut self, size: usize, recursive: bool, options: &[Variable]) -> Option<Term> {
        let least = |binder: &Variable| 1 + binder.join_arity.unwrap_or(0);
        let mut binders: Vec<Variable> = Vec::new();
        for _ in 0..=self.choices.weighted(&[3, u32::from(recursive && size > 3)])? {
            let room = (size - 2).checked_sub(binders.iter().map(least).sum())?;
            let fits = |each: &&Variable| {
                least(each) <= room && binders.iter().all(|other| other.unique != each.unique)
            };
            binders.push(self.one_of(&Vec::from_iter(options.iter().filter(fits).cloned()))?);
        }
        let sizes = self.split(size - 1, &Vec::from_iter(binders.iter().map(least).chain([1])))?;
        let value = |(binder, size): (&Variable, &usize)| {
            let value = self.under(if recursive { &binders } else { &[] }, |this| match binder.join_arity {
                None => this.operand(*size),
                Some(arity) => {
                    let params = this.some_binders(arity)?;
                    this.under(&params, |this| this.term(size - arity)).map(|body| lambdas(params, body))
                }
            });
            Some((binder.clone(), value?))
        };
        let pairs = binders.iter().zip(&sizes).map(value).collect::<Option<_>>()?;
        let body = self.under(&binders, |this| this.term(sizes[binders.len()]))?;
        Some(Term::Let(Binding { recursive, pairs }, Box::new(body)))
    }

    fn case(&mut self, size: usize) -> Option<Term> {
        let count = 1 + self.choices.weighted(&[1, 3 * u32::from(size > 3)])?;
        let mut sizes = self.split(size - 1, &vec![1; count + 1])?;
        if self.pool.rich {
            // Exits lie in the alternatives, so the scrutinee gets the least.
            sizes.sort_unstable();
        }
        let (scrutinee, binder) = (self.operand(sizes[0])?, self.one_of(&self.pool.binders)?);
        let alternative = |(index, size): (usize, &usize)| {
            let count = if self.pool.rich && index > 0 { self.choices.below(3) } else { 0 };
            let fields = self.some_binders(count)?;
            let head = match (index, count) {
                (0, _) => Head::Default,
                (_, 0) => Head::Literal(0),
                _ => Head::Constructor(format!("C{count}").into()),
            };
            let body =
                self.under(&[std::slice::from_ref(&binder), &fields].concat(), |this| this.term(*size))?;
            Some(Alternative { head, fields, body })
        };
        let alternatives = sizes[1..].iter().enumerate().map(alternative).collect::<Option<_>>()?;
        Some(Term::Case(Box::new(scrutinee), binder, DEFAULT_TYPE.into(), alternatives))
    }
}

fn lambdas(binders: Vec<Variable>, body: Term) -> Term {
    binders.into_iter().rfold(body, |body, binder| Term::Lambda(binder, Box::new(body)))
}

/// In the oracle each named type is a function type whose result is a named type again.
fn has_a_dummy_type(term: &Term) -> bool {
    match term {
        Term::Var(_) | Term::App(..) | Term::Case(..) | Term::Cast(..) => true,
        Term::Lambda(_, body) | Term::Let(_, body) => has_a_dummy_type(body),
        Term::Literal(_) | Term::Type(_) | Term::Coercion(_) => false,
    }
}
