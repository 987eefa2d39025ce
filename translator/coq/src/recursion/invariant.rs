//! Parameters that a recursion passes on unchanged move outside the `fix`.
//!
//! Coq sees that `fix size t := .. map size children ..` ends only if `map` is `fun f => fix map xs := ..`.

use crate::term::{Function, Sort, Term, Var};

/// What a parameter is in all calls so far.
#[derive(Clone, Copy, PartialEq)]
enum Argument {
    Unseen,
    /// The value that the first function has for the parameter at this position.
    Same(usize),
    Varying,
}

/// Tells which parameters of the first function are fixed. Calls within the group no longer pass those, and
/// the other functions no longer take them.
pub fn drop_fixed_arguments(group: &mut [Function]) -> Vec<bool> {
    let found = arguments(group);
    let is_fixed = worth_fixing(&group[0], &found[0]);
    let fixed = |argument: &Argument| match argument {
        Argument::Same(position) if is_fixed[*position] => Some(*position),
        _ => None,
    };
    let dropped: Vec<(Var, Vec<Option<usize>>)> = group
        .iter()
        .zip(&found)
        .map(|(each, own)| (each.binder.var.clone(), own.iter().map(fixed).collect()))
        .collect();
    let values = crate::term::variables(&group[0].params);
    for (index, function) in group.iter_mut().enumerate() {
        function.body.replace(&mut |head, arguments| {
            let mut positions = dropped.iter().find(|(var, _)| head.is(var))?.1.iter();
            arguments.retain(|_| positions.next().is_none_or(Option::is_none));
            Some(head.clone())
        });
        if index > 0 {
            let own = function.params.iter().zip(&dropped[index].1);
            let pairs = Vec::from_iter(
                own.filter_map(|(param, at)| Some((param.var.clone(), values[(*at)?].clone()))),
            );
            function.params.retain(|param| pairs.iter().all(|(var, _)| *var != param.var));
            let Function { params, unwritten, result, body, fallback, .. } = function;
            let types = params.iter_mut().chain(&mut unwritten.0).map(|param| &mut param.ty);
            types
                .chain([result, body, &mut unwritten.1])
                .chain(fallback)
                .for_each(|term| term.substitute(&pairs));
            function.binder.ty = Term::forall(function.params.clone(), function.result.clone());
        }
    }
    is_fixed
}

fn arguments(group: &[Function]) -> Vec<Vec<Argument>> {
    let mut calls = Vec::new();
    for function in group {
        // `replace` is the walk that pairs a function with its arguments.
        function.body.clone().replace(&mut |head, arguments| {
            let variable = |each: &Term| if let Term::Var(var) = each { Some(var.clone()) } else { None };
            let callee = group.iter().position(|each| head.is(&each.binder.var))?;
            calls.push((callee, Vec::from_iter(arguments.iter().map(variable))));
            None
        });
    }
    let mut found = Vec::from_iter(group.iter().map(|each| vec![Argument::Unseen; each.params.len()]));
    found[0] = (0..group[0].params.len()).map(Argument::Same).collect();
    let place = |var: &Var| {
        group
            .iter()
            .enumerate()
            .find_map(|(at, each)| Some((at, each.params.iter().position(|it| it.var == *var)?)))
    };
    loop {
        let before = found.clone();
        for (callee, arguments) in &calls {
            for position in 0..found[*callee].len() {
                let passed = arguments.get(position).and_then(|argument| place(argument.as_ref()?));
                let passed = passed.map_or(Argument::Varying, |(function, param)| found[function][param]);
                let own = &mut found[*callee][position];
                *own = match (*own, passed) {
                    (known, Argument::Unseen) | (Argument::Unseen, known) => known,
                    (one, other) if one == other => one,
                    _ => Argument::Varying,
                };
            }
        }
        if found == before {
            return found;
        }
    }
}

/// Those at the start, and functions wherever they are. One parameter has to stay.
fn worth_fixing(function: &Function, found: &[Argument]) -> Vec<bool> {
    let params = || function.params.iter().zip(found.iter().map(|each| *each != Argument::Varying));
    let leading = params().take_while(|(_, is_same)| *is_same).count();
    let are_types_same = params().all(|(param, is_same)| is_same || param.sort != Sort::Type);
    let is_code = |sort| matches!(sort, Sort::Function | Sort::Dictionary);
    let is_worth = |(index, (param, is_same)): (usize, (&crate::term::Binder, bool))| {
        index < leading || is_same && are_types_same && is_code(param.sort)
    };
    let mut is_fixed = Vec::from_iter(params().enumerate().map(is_worth));
    if !is_fixed.contains(&false)
        && let Some(last) = is_fixed.last_mut()
    {
        *last = false;
    }
    is_fixed
}
