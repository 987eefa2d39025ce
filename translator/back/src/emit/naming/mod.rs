//! How items, types and variables are spelled at a point of a module.

mod access;
mod imports;
mod names;
mod types;
mod variables;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use hs_to_rust_ir::{ClassId, Type, TypeId, TypeVar};
use proc_macro2::{Ident, TokenStream};

use super::text::{camel_case, first_free, ident, snake_case};
use crate::code::{FunctionId, VarId, Variable};
use crate::types::{BuiltinType, Types};
pub use access::Access;
pub use imports::Imports;
pub use names::{HANDLE_METHODS, ModulePath, Names, Path, RUNTIME_CRATE, twin_name};
pub use types::{GenericTokens, angled};
use variables::Variables;

/// An item that is written only if some code names it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum OnDemand {
    /// A type constructor with this many of its arguments.
    Marker(TypeId, usize),
    Dictionary(TypeId),
}

/// Spells names for one module, and keeps track of what they need: imports, and items on demand.
pub struct Speller<'a> {
    types: &'a Types<'a>,
    names: &'a Names,
    imports: Imports,
    wanted: BTreeSet<OnDemand>,
    scope: Scope,
}

/// The names that are local to an item or function.
#[derive(Default)]
pub struct Scope {
    type_names: Vec<(TypeVar, String)>,
    /// `F::Of<A>` needs a bound on `F`, which an alias cannot have.
    in_alias: bool,
    local_functions: BTreeMap<FunctionId, String>,
    /// The names of enclosing functions, which hide items though this one cannot use them.
    hidden: Vec<String>,
    /// Names that mean something else than an item or a type variable of the Haskell.
    reserved: &'static [&'static str],
    variables: Variables,
}

impl Scope {
    fn shadows(&self, name: &str) -> bool {
        let types = self.type_names.iter().map(|(_, name)| name);
        self.variables.has(name)
            || self.reserved.contains(&name)
            || self.local_functions.values().chain(&self.hidden).chain(types).any(|each| each == name)
    }

    pub fn reserving(reserved: &'static [&'static str]) -> Scope {
        Scope { reserved, ..Scope::default() }
    }

    /// For a top-level function, or a method of the trait or impl whose scope this is.
    pub fn of_function(&self, local_functions: BTreeMap<FunctionId, String>) -> Scope {
        Scope { type_names: self.type_names.clone(), local_functions, ..Scope::default() }
    }

    /// For a local function of the function whose scope this is.
    pub fn of_local_function(&self) -> Scope {
        let variables = self.variables.iter().map(|(_, name)| name);
        let hidden = self.hidden.iter().chain(variables).chain(self.type_names.iter().map(|(_, name)| name));
        Scope {
            hidden: hidden.cloned().collect(),
            local_functions: self.local_functions.clone(),
            ..Scope::default()
        }
    }

    pub fn local_function(&self, id: FunctionId) -> Option<&str> {
        self.local_functions.get(&id).map(String::as_str)
    }

    pub fn type_name(&self, var: &TypeVar) -> Option<Ident> {
        self.type_names.iter().rfind(|(each, _)| each == var).map(|(_, name)| ident(name))
    }

    pub fn variables(&self) -> &Variables {
        &self.variables
    }
}

impl<'a> Speller<'a> {
    pub fn new(types: &'a Types<'a>, names: &'a Names, module: &ModulePath) -> Self {
        let imports = Imports::new(module.clone(), names.taken.get(module).cloned().unwrap_or_default());
        Speller { types, names, imports, wanted: BTreeSet::new(), scope: Scope::default() }
    }

    pub fn into_imports(self) -> Imports {
        self.imports
    }

    pub fn take_wanted(&mut self) -> BTreeSet<OnDemand> {
        std::mem::take(&mut self.wanted)
    }

    pub fn scope(&self) -> &Scope {
        &self.scope
    }

    /// Gives the scope that it leaves.
    pub fn switch_to(&mut self, scope: Scope) -> Scope {
        std::mem::replace(&mut self.scope, scope)
    }

    pub fn refer(&mut self, path: &Path) -> TokenStream {
        self.imports.refer(&path.module, &path.name, self.scope.shadows(&path.name))
    }

    pub fn export(&mut self, path: &Path) {
        self.imports.export(&path.module, &path.name);
    }

    pub fn runtime(&mut self, name: &str) -> TokenStream {
        static RUNTIME: LazyLock<ModulePath> = LazyLock::new(|| vec![RUNTIME_CRATE.to_string()]);
        self.imports.refer(&RUNTIME, name, self.scope.shadows(name))
    }

    pub fn qualified(&mut self, path: &Path) -> TokenStream {
        self.imports.qualified(&path.module, &path.name)
    }

    /// Tells whether the trait is now in scope.
    pub fn import_trait(&mut self, class: ClassId) -> bool {
        let path = &self.names.traits[&class];
        self.imports.import(&path.module, &path.name)
    }

    pub fn can_import_trait(&self, class: ClassId) -> bool {
        let path = &self.names.traits[&class];
        self.imports.can_import(&path.module, &path.name)
    }

    /// The enum of a data type's constructors.
    pub fn kind(&mut self, id: TypeId) -> TokenStream {
        self.want_if_dictionary(id);
        self.refer(&self.names.kinds[&id])
    }

    fn want_if_dictionary(&mut self, id: TypeId) {
        if self.types.dictionaries.is_record(id) {
            self.wanted.insert(OnDemand::Dictionary(id));
        }
    }

    pub fn declare_self(&mut self, var: &TypeVar) {
        self.scope.type_names.push((var.clone(), "Self".to_string()));
    }

    pub fn declare_types(&mut self, vars: &[TypeVar]) {
        self.declare_parameters(vars, None);
    }

    /// The runtime's macros name the `owner` where its parameters are in scope, so none may hide it.
    pub fn declare_parameters(&mut self, vars: &[TypeVar], owner: Option<&str>) {
        let names = &mut self.scope.type_names;
        let reserved = &self.scope.reserved;
        for var in vars {
            let is_taken = |name: &str| {
                owner == Some(name) || reserved.contains(&name) || names.iter().any(|(_, each)| each == name)
            };
            names.push((var.clone(), first_free(&camel_case(&var.name), is_taken)));
        }
    }

    /// Takes the names of a function's parameters, in place of the last function's.
    pub fn hide(&mut self, names: Vec<String>) {
        self.scope.hidden = names;
    }

    pub fn declare_variable(&mut self, var: VarId, variable: &Variable, may_hide: impl Fn(VarId) -> bool) {
        let name = if variable.name.is_empty() {
            self.name_for_type(&variable.ty)
        } else {
            snake_case(&variable.name)
        };
        let Scope { variables, local_functions, .. } = &mut self.scope;
        variables.declare(var, name, |name| local_functions.values().any(|each| each == name), may_hide);
    }

    /// Keeps the first so many variables in scope.
    pub fn keep_variables(&mut self, count: usize) {
        self.scope.variables.truncate(count);
    }

    pub fn variable(&self, var: VarId) -> Ident {
        ident(self.scope.variables.name(var).expect("a variable is declared before its uses"))
    }

    /// For a variable that the source does not name.
    pub fn name_for_type(&self, ty: &Type) -> String {
        let is_char = |ty: &Type| self.types.builtin(ty) == Some(BuiltinType::Char);
        match ty {
            Type::Con(TypeId::Function, _) => "f".to_string(),
            Type::Con(TypeId::Tuple(2), _) => "pair".to_string(),
            Type::Con(TypeId::Tuple(3..), _) => "tuple".to_string(),
            Type::Con(TypeId::List, items) if items.iter().any(is_char) => "text".to_string(),
            Type::Con(TypeId::List, _) => "items".to_string(),
            _ if is_char(ty) => "c".to_string(),
            Type::Con(id, _) if self.types.builtins.ty(*id) == Some(BuiltinType::Int) => "n".to_string(),
            Type::Con(id, _) => snake_case(&self.names.types[id].name),
            Type::Var(var, _) => snake_case(&var.name),
            Type::Forall(_) | Type::Unknown => "value".to_string(),
        }
    }
}
