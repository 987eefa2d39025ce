//! `PartialEq`, `Eq`, `PartialOrd`, `Ord` and `Display`, from a type's `==`, `compare` and `show`.

use hs_to_rust_ir::TypeId;
use quote::quote;

use super::{Writer, impls, standard_type};
use crate::types::{BuiltinMethod, StandardType};

pub fn write(writer: &mut Writer, id: TypeId) {
    let (shared, this) = (writer.shared, quote!(Self));
    let equalities = impls(shared, BuiltinMethod::Equal, id);
    for instance in &equalities {
        let head = writer.head_of_instance(*instance);
        let (begin, subject, clause) = (head.begin(quote!()), &head.subject, head.clause([]));
        let equal = writer.method(&this, BuiltinMethod::Equal);
        writer.add(quote! {
            #begin PartialEq for #subject #clause {
                #[inline]
                fn eq(&self, other: &Self) -> bool { #equal(self.clone(), other.clone()).get() }
            }
        });
        writer.add(quote!(#begin Eq for #subject #clause {}));
    }

    let ordering = || {
        shared
            .types
            .program
            .types
            .keys()
            .find(|id| standard_type(shared, **id) == Some(StandardType::Ordering))
    };
    for instance in impls(shared, BuiltinMethod::Compare, id).into_iter().filter(|_| !equalities.is_empty()) {
        let Some(ordering) = ordering() else { break };
        let head = writer.head_of_instance(instance);
        let (begin, subject) = (head.begin(quote!()), &head.subject);
        let clause = head.clause((!head.generics.params.is_empty()).then(|| quote!(Self: Eq)));
        let (compare, kind) = (writer.method(&this, BuiltinMethod::Compare), writer.speller.kind(*ordering));
        writer.add(quote! {
            #begin PartialOrd for #subject #clause {
                #[inline]
                fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> { Some(Ord::cmp(self, other)) }
            }
        });
        writer.add(quote! {
            #begin Ord for #subject #clause {
                #[inline]
                fn cmp(&self, other: &Self) -> std::cmp::Ordering {
                    match #compare(self.clone(), other.clone()).kind() {
                        #kind::LT => std::cmp::Ordering::Less,
                        #kind::EQ => std::cmp::Ordering::Equal,
                        #kind::GT => std::cmp::Ordering::Greater,
                    }
                }
            }
        });
    }

    for instance in impls(shared, BuiltinMethod::Show, id) {
        let head = writer.head_of_instance(instance);
        let (begin, subject, clause) = (head.begin(quote!()), &head.subject, head.clause([]));
        let show = writer.method(&this, BuiltinMethod::Show);
        writer.add(quote! {
            #begin std::fmt::Display for #subject #clause {
                #[inline]
                fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                    std::fmt::Display::fmt(&#show(self.clone()), formatter)
                }
            }
        });
    }
}
