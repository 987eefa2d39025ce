//! What a `foreign import` calls, and the C types of its arguments.

use hs_to_rust_ir::{CType, Foreign, ForeignTarget};
use hs_to_rust_names::{Error, Names, Result};
use hs_to_rust_problems::Unsupported;
use hs_to_rust_syntax::{Span, ast};
use hs_to_rust_types::{Ty, Types};

/// A newtype may hold itself, and a family may give arrows without end.
const MAX_LAYERS: usize = 100;

pub struct Marshaller<'a, 'b> {
    pub names: &'b Names<'a>,
    pub types: &'b Types<'a>,
    pub span: Span,
}

impl Marshaller<'_, '_> {
    pub fn import(&self, import: &ast::ForeignImport, ty: &Ty) -> Result<Foreign> {
        if !["ccall", "capi", "stdcall"].contains(&import.convention.as_str()) {
            return Err(Error::new(self.span, Unsupported::ForeignImport(import.convention.to_string())));
        }
        let text = import.entity.as_deref().unwrap_or_default();
        let target = target(text, &import.name.text, import.convention == "capi")
            .ok_or_else(|| Error::new(self.span, Unsupported::ForeignEntity(text.to_string())))?;
        let (mut params, mut result) = self.split(ty)?;
        if target == ForeignTarget::Wrapper {
            let ([function], Some("IO")) = (&params[..], self.base_name(&result).as_deref()) else {
                return Err(self.refusal(ty));
            };
            (params, result) = self.split(function)?;
        }
        let is_action = self.base_name(&result).as_deref() == Some("IO");
        if let (true, [inner]) = (is_action, &result.args[..]) {
            result = self.unwrapped(inner)?;
        }
        let is_void = self.base_name(&result).as_deref() == Some("()");
        let foreign = Foreign {
            params: params.iter().map(|param| self.c_type(param)).collect::<Result<_>>()?,
            result: (!is_void).then(|| self.c_type(&result)).transpose()?,
            is_action,
            target,
        };
        let fits = match foreign.target {
            ForeignTarget::Address(_) => {
                params.is_empty() && !is_action && foreign.result == Some(CType::Pointer)
            }
            ForeignTarget::Dynamic => foreign.params.first() == Some(&CType::Pointer),
            ForeignTarget::Wrapper => !foreign.params.contains(&CType::Bytes),
            ForeignTarget::Function(_) | ForeignTarget::Declared { .. } => true,
        };
        if fits && foreign.result != Some(CType::Bytes) { Ok(foreign) } else { Err(self.refusal(ty)) }
    }

    fn refusal(&self, ty: &Ty) -> Error {
        Error::new(self.span, Unsupported::ForeignType(self.types.show(ty).to_string()))
    }

    fn split(&self, ty: &Ty) -> Result<(Vec<Ty>, Ty)> {
        let reducer = self.types.reducer(self.span);
        let (mut params, mut result) = (Vec::new(), reducer.normalize(ty)?);
        while params.len() < MAX_LAYERS
            && let Some((param, rest)) = result.as_function()
        {
            params.push(param.clone());
            result = reducer.normalize(rest)?;
        }
        Ok((params, self.unwrapped(&result)?))
    }

    fn base_name(&self, ty: &Ty) -> Option<String> {
        let def = ty.as_con().filter(|def| self.names.module_of(*def).is_base)?;
        Some(self.names.name(def).to_string())
    }

    /// Without the newtypes that C does not know.
    fn unwrapped(&self, ty: &Ty) -> Result<Ty> {
        let reducer = self.types.reducer(self.span);
        let mut ty = reducer.normalize(ty)?;
        for _ in 0..MAX_LAYERS {
            let is_known = self.base_name(&ty).is_some_and(|name| name == "IO" || c_type(&name).is_some());
            match reducer.representation(&ty)?.filter(|_| !is_known) {
                Some(inner) => ty = reducer.normalize(&inner)?,
                None => break,
            }
        }
        Ok(ty)
    }

    fn c_type(&self, ty: &Ty) -> Result<CType> {
        self.base_name(&self.unwrapped(ty)?).and_then(|name| c_type(&name)).ok_or_else(|| self.refusal(ty))
    }
}

fn c_type(name: &str) -> Option<CType> {
    let bits = |digits: &str| if digits.is_empty() { Some(64) } else { digits.parse().ok() };
    match name.trim_end_matches('#') {
        "Char" => Some(CType::Unsigned(32)),
        "Float" => Some(CType::Float),
        "Double" => Some(CType::Double),
        "Bool" => Some(CType::Bool),
        "Ptr" | "FunPtr" | "StablePtr" | "Addr" => Some(CType::Pointer),
        "ByteArray" | "MutableByteArray" => Some(CType::Bytes),
        name if let Some(digits) = name.strip_prefix("Int") => bits(digits).map(CType::Signed),
        name => bits(name.strip_prefix("Word")?).map(CType::Unsigned),
    }
}

/// Reads `[static] [header.h] [& | value] [name]`, `dynamic` or `wrapper`.
fn target(text: &str, own_name: &str, is_capi: bool) -> Option<ForeignTarget> {
    match text.trim() {
        "dynamic" => return Some(ForeignTarget::Dynamic),
        "wrapper" => return Some(ForeignTarget::Wrapper),
        _ => {}
    }
    let spaced = text.replace('&', " & ");
    let mut words = spaced.split_whitespace().peekable();
    words.next_if_eq(&"static");
    let header = words.next_if(|word| word.ends_with(".h")).map(String::from);
    let (is_address, is_value) =
        (words.next_if_eq(&"&").is_some(), is_capi && words.next_if_eq(&"value").is_some());
    let name = words.next().unwrap_or(own_name).to_string();
    let is_identifier = name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_' || it == '.')
        && !name.starts_with(|first: char| first.is_ascii_digit());
    (is_identifier && words.next().is_none()).then_some(match (is_address, is_capi) {
        (true, _) => ForeignTarget::Address(name),
        (_, true) => ForeignTarget::Declared { header, name, is_value },
        _ => ForeignTarget::Function(name),
    })
}
