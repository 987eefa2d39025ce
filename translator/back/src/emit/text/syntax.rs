//! Functions, traits and impls as what `layout` breaks into lines. Only white space, trailing commas, and the braces
//! around the body of an arm or a closure can differ from the tokens. What has no case here goes on one line.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, BinOp, Block, Expr, Generics, ImplItem, Item, Macro, Pat, Signature, Stmt, Token, TraitItem,
};

use super::layout::{BodyKind, Doc, Items};

/// The macro that stands for a line of comment, which has no token.
const COMMENT: &str = "__comment";
/// An `if` with two short branches stays on one line up to this width.
const SHORT_IF: usize = 80;

macro_rules! row {
    ($($part:expr),+ $(,)?) => { Doc::row(vec![$(Doc::from($part)),+]) };
}

/// Statements that are printed as a comment.
pub fn comment_statements(text: &str) -> TokenStream {
    let (name, lines) = (super::ident(COMMENT), super::doc_lines(Some(text)));
    quote!(#(#name!(#lines);)*)
}

pub fn item(item: &Item) -> Doc {
    match item {
        Item::Fn(it) => function(&it.attrs, word(&it.vis), &it.sig, Some(&it.block)),
        Item::Impl(it) => {
            let name = it.trait_.as_ref().map(|(path, _)| flat(path) + " for ").unwrap_or_default();
            let head = row![word(&it.unsafety), "impl", generics(&it.generics), " ", name, flat(&it.self_ty)];
            let members = it.items.iter().map(|member| match member {
                ImplItem::Fn(it) => function(&it.attrs, word(&it.vis), &it.sig, Some(&it.block)),
                other => flat(other).into(),
            });
            attributed(&it.attrs, row![head, opening(&it.generics), paragraphs(members), "}"])
        }
        Item::Trait(it) => {
            let name = format!("{}{}trait {}", word(&it.vis), word(&it.unsafety), it.ident);
            let head = row![name, generics(&it.generics), word(&it.colon_token), flat(&it.supertraits)];
            let members = it.items.iter().map(|member| match member {
                TraitItem::Fn(it) => function(&it.attrs, String::new(), &it.sig, it.default.as_ref()),
                other => flat(other).into(),
            });
            attributed(&it.attrs, row![head, opening(&it.generics), paragraphs(members), "}"])
        }
        Item::Use(it) => {
            let text = flat(it);
            let Some((path, names)) = text.split_once(" { ") else { return text.into() };
            match Vec::from_iter(names.trim_end_matches([' ', '}', ';']).split(", "))[..] {
                [only] if only != "self" && !only.starts_with("self ") => format!("{path}{only};").into(),
                [only] => format!("{}{};", path.trim_end_matches(':'), &only["self".len()..]).into(),
                ref names => row![path, "{", Doc::words(names), "};"],
            }
        }
        Item::Const(it) => {
            let head = format!("{}const {}: {} = ", word(&it.vis), it.ident, flat(&it.ty));
            attributed(&it.attrs, row![head, expr(&it.expr), ";"])
        }
        other => {
            let text = super::print(other.to_token_stream());
            stack(text.lines().map(Doc::from))
        }
    }
}

fn stack(lines: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::row(lines.into_iter().flat_map(|line| [Doc::new_line(), line]).skip(1).collect()).within(0)
}

fn paragraphs(members: impl Iterator<Item = Doc>) -> Doc {
    Doc::lines(members.flat_map(|member| ["".into(), member]).skip(1).collect()).within(0)
}

fn attributed(attributes: &[Attribute], item: Doc) -> Doc {
    let line = |attribute: &Attribute| match attribute.meta.require_name_value().map(|it| &it.value) {
        Ok(Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. })) if attribute.path().is_ident("doc") => {
            format!("///{}", text.value())
        }
        _ => flat(attribute),
    };
    stack(attributes.iter().map(|attribute| line(attribute).into()).chain([item]))
}

fn function(
    attributes: &[Attribute],
    visibility: String,
    signature: &Signature,
    body: Option<&Block>,
) -> Doc {
    let Signature { safety, abi, ident, inputs, output, .. } = signature;
    let name = format!("{visibility}{}{}fn {ident}", word(safety), word(abi));
    let params = Doc::list(inputs.iter().map(|param| flat(param).into()).collect(), Items::Plain);
    let result = format!(") {}", flat(output)).trim_end().to_string();
    let head = row![name, generics(&signature.generics), "(", params, result];
    let rest = match (body, &signature.generics.where_clause) {
        (Some(body), _) => row![opening(&signature.generics), statements(body).within(0), "}"],
        (None, Some(clause)) => row![Doc::new_line(), flat(clause), ";"],
        (None, None) => ";".into(),
    };
    attributed(attributes, row![head, rest])
}

fn generics(generics: &Generics) -> Doc {
    let params = Vec::from_iter(generics.params.iter().map(|param| flat(param).into()));
    if params.is_empty() { "".into() } else { row!["<", Doc::list(params, Items::Plain), ">"] }
}

/// The `where` clause, if there is one, and the brace.
fn opening(generics: &Generics) -> Doc {
    let Some(clause) = &generics.where_clause else { return " {".into() };
    let predicates = clause.predicates.iter().map(|predicate| (flat(predicate) + ",").into());
    row![Doc::new_line(), "where", Doc::lines(predicates.collect()), "{"]
}

fn statements(block: &Block) -> Doc {
    let mut lines = Vec::new();
    for (index, stmt) in block.stmts.iter().enumerate() {
        lines.push(statement(stmt));
        lines.extend(
            (matches!(stmt, Stmt::Item(Item::Fn(_) | Item::Impl(_) | Item::Enum(_) | Item::Struct(_)))
                && index + 1 < block.stmts.len())
            .then(|| "".into()),
        );
    }
    let lines = Doc::lines(lines);
    if matches!(block.stmts[..], [Stmt::Expr(_, None)]) { lines } else { lines.within(0) }
}

fn statement(stmt: &Stmt) -> Doc {
    match stmt {
        Stmt::Local(local) => {
            let Some(init) = &local.init else { return flat(local).into() };
            let rest = match &init.diverge {
                Some((_, otherwise)) => row![" ", expr(&init.expr), " else ", expr(otherwise)],
                None => Doc::value(expr(&init.expr)),
            };
            row!["let ", pattern(&local.pat), " =", rest, ";"]
        }
        Stmt::Item(inner) => item(inner),
        Stmt::Expr(inner, semicolon) => row![expr(inner), flat(semicolon)],
        Stmt::Macro(call) if call.mac.path.is_ident(COMMENT) => {
            let text = call.mac.parse_body::<syn::LitStr>().expect("a comment is a string").value();
            format!("// {text}").trim_end().into()
        }
        Stmt::Macro(call) => row![macro_call(&call.mac), flat(&call.semi_token)],
    }
}

/// Its arguments are expressions, after perhaps one type.
fn macro_call(call: &Macro) -> Doc {
    let with_type = |input: ParseStream| {
        let ty = flat(&input.parse::<syn::Type>()?);
        input.parse::<Token![,]>()?;
        Ok(vec![ty.into(), expr(&input.parse()?)])
    };
    let plain = |input: ParseStream| {
        Ok(Punctuated::<_, Token![,]>::parse_terminated(input)?.iter().map(expr).collect())
    };
    match call.parse_body_with(plain).or_else(|_| call.parse_body_with(with_type)) {
        Ok(inside) => {
            let doc = row![flat(&call.path), "!(", Doc::list(inside, Items::Arguments), ")"];
            let has_block = matches!(call.tokens.clone().into_iter().last(), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace);
            if has_block { doc.with_whole_head() } else { doc }
        }
        Err(_) => flat(call).into(),
    }
}

fn arguments(arguments: &Punctuated<Expr, Token![,]>) -> Doc {
    row!["(", Doc::list(arguments.iter().map(expr).collect(), Items::Arguments), ")"]
}

fn pattern(pat: &Pat) -> Doc {
    let parts =
        |parts: &Punctuated<Pat, Token![,]>| Doc::list(parts.iter().map(pattern).collect(), Items::Plain);
    match pat {
        Pat::Tuple(it) if it.elems.len() > 1 => row!["(", parts(&it.elems), ")"],
        Pat::TupleStruct(it) if it.elems.len() > 1 => row![flat(&it.path), "(", parts(&it.elems), ")"],
        Pat::Struct(it) => {
            let fields = it.fields.iter().map(flat).chain(it.rest.iter().map(flat)).map(Doc::from);
            let fields = Doc::list(fields.collect(), Items::Fields { rest: it.rest.is_some() });
            row![flat(&it.path), " {", fields, "}"]
        }
        Pat::Or(it) => {
            let cases = it.cases.iter().enumerate();
            Doc::chain(
                cases.map(|(index, case)| row![if index == 0 { "" } else { "| " }, pattern(case)]).collect(),
            )
        }
        Pat::Guard(it) => {
            let mut links = vec![pattern(&it.pat)];
            add_links(&mut links, "if ", &it.guard, None);
            Doc::chain(links)
        }
        _ => flat(pat).into(),
    }
}

/// The operands of a row of one operator, each behind it.
fn add_links(links: &mut Vec<Doc>, first: &str, operand: &Expr, operator: Option<&BinOp>) {
    match operand {
        Expr::Binary(it) if operator.is_none_or(|outer| flat(outer) == flat(&it.op)) => {
            add_links(links, first, &it.left, Some(&it.op));
            links.push(row![word(&it.op), expr(&it.right)]);
        }
        _ => links.push(row![first, expr(operand)]),
    }
}

fn body(inner: &Expr, is_arm: bool) -> Doc {
    match inner {
        Expr::Block(it) if it.label.is_none() => match &it.block.stmts[..] {
            [Stmt::Expr(only, None)] => body(only, is_arm),
            _ => row![Doc::brace(), statements(&it.block), "}"],
        },
        Expr::If(_) | Expr::Binary(_) => Doc::body(expr(inner), is_arm, BodyKind::Braced),
        Expr::Return(_) | Expr::Break(_) | Expr::Assign(_) => {
            Doc::body(expr(inner), is_arm, BodyKind::Statement)
        }
        _ => Doc::body(expr(inner), is_arm, BodyKind::Value),
    }
}

/// The comments on an arm of one expression stand before it.
fn arm(arm: &syn::Arm) -> Vec<Doc> {
    let is_comment = |stmt: &Stmt| matches!(stmt, Stmt::Macro(call) if call.mac.path.is_ident(COMMENT));
    let (comments, value) = match &*arm.body {
        Expr::Block(it)
            if let [comments @ .., Stmt::Expr(last, None)] = &it.block.stmts[..]
                && comments.iter().all(is_comment)
                && it.label.is_none() =>
        {
            (comments, last)
        }
        other => (&[][..], other),
    };
    comments.iter().map(statement).chain([row![pattern(&arm.pat), " =>", body(value, true)]]).collect()
}

fn conditional(first: &syn::ExprIf) -> Doc {
    let (mut parts, mut next) = (Vec::new(), first);
    loop {
        parts.extend([
            "if ".into(),
            expr(&next.cond),
            Doc::brace(),
            statements(&next.then_branch),
            "}".into(),
        ]);
        match next.else_branch.as_ref().map(|(_, otherwise)| &**otherwise) {
            Some(Expr::If(more)) => {
                parts.push(" else ".into());
                next = more;
            }
            Some(Expr::Block(last)) => {
                parts.extend([" else {".into(), statements(&last.block), "}".into()]);
                return Doc::row(parts).within(if std::ptr::eq(next, first) { SHORT_IF } else { 0 });
            }
            _ => return Doc::row(parts).within(0),
        }
    }
}

fn expr(value: &Expr) -> Doc {
    let operand =
        |value: &Option<Box<Expr>>| value.as_ref().map_or("".into(), |value| row![" ", expr(value)]);
    match value {
        Expr::Call(it) => row![expr(&it.func), arguments(&it.args)],
        Expr::MethodCall(it) => {
            row![expr(&it.receiver), format!(".{}{}", it.method, flat(&it.turbofish)), arguments(&it.args)]
        }
        Expr::Macro(it) => macro_call(&it.mac),
        Expr::Closure(it) => {
            let params = Vec::from_iter(it.inputs.iter().map(flat)).join(", ");
            row![format!("{}|{params}|", word(&it.capture)), body(&it.body, false)]
        }
        Expr::Match(it) => {
            let arms = it.arms.iter().flat_map(arm);
            row!["match ", expr(&it.expr), Doc::brace(), Doc::lines(arms.collect()).within(0), "}"]
                .with_whole_head()
        }
        Expr::If(it) => conditional(it),
        Expr::Let(it) => row!["let ", pattern(&it.pat), " = ", expr(&it.expr)],
        Expr::Block(it) => row![word(&it.label), "{", statements(&it.block), "}"],
        Expr::Unsafe(it) => row!["unsafe {", statements(&it.block), "}"],
        Expr::Loop(it) => row![word(&it.label), "loop {", statements(&it.body).within(0), "}"],
        Expr::Binary(_) => {
            let mut links = Vec::new();
            add_links(&mut links, "", value, None);
            Doc::chain(links)
        }
        Expr::Assign(it) => row![expr(&it.left), " = ", expr(&it.right)],
        Expr::Unary(it) => row![flat(&it.op), expr(&it.expr)],
        Expr::Reference(it) => row!["&", word(&it.mutability), expr(&it.expr)],
        Expr::Cast(it) => row![expr(&it.expr), " as ", flat(&it.ty)],
        Expr::Field(it) => row![expr(&it.base), ".", flat(&it.member)],
        Expr::Try(it) => row![expr(&it.expr), "?"],
        Expr::Paren(it) => row!["(", expr(&it.expr), ")"],
        Expr::Tuple(it) if it.elems.len() > 1 => {
            row!["(", Doc::list(it.elems.iter().map(expr).collect(), Items::Plain), ")"]
        }
        Expr::Array(it) => row!["[", Doc::list(it.elems.iter().map(expr).collect(), Items::Plain), "]"],
        Expr::Struct(it) if it.rest.is_none() => {
            let fields = it.fields.iter().map(|field| match field.colon_token {
                Some(_) => row![flat(&field.member), ": ", expr(&field.expr)],
                None => expr(&field.expr),
            });
            row![flat(&it.path), " {", Doc::list(fields.collect(), Items::Fields { rest: false }), "}"]
        }
        Expr::Return(it) => row!["return", operand(&it.expr)],
        Expr::Break(it) => row![format!("break {}", flat(&it.label)).trim_end(), operand(&it.expr)],
        _ => flat(value).into(),
    }
}

/// With a space after it, unless it is nothing.
fn word(syntax: &impl ToTokens) -> String {
    let text = flat(syntax);
    if text.is_empty() { text } else { text + " " }
}

/// On one line, and spaced as a type, a path or a pattern is.
pub fn flat(syntax: &impl ToTokens) -> String {
    let mut text = String::new();
    add_tokens(&mut text, syntax.to_token_stream());
    text.truncate(text.trim_end().len());
    text
}

fn add_tokens(text: &mut String, tokens: TokenStream) {
    let mut symbol = String::new();
    let space = |text: &mut String| {
        text.extend((!text.is_empty() && !text.ends_with(' ')).then_some(' '));
    };
    for token in tokens {
        match token {
            TokenTree::Punct(punct) => {
                symbol.push(punct.as_char());
                if punct.spacing() == Spacing::Joint && punct.as_char() != '\'' {
                    continue;
                }
                if ["=", "+", "->", "=>"].contains(&&*symbol) {
                    space(text);
                }
                *text += &symbol;
                if ["=", "+", "->", "=>", ",", ":", ";"].contains(&&*symbol) {
                    text.push(' ');
                }
                symbol.clear();
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => (" { ", " }"),
                    Delimiter::None => ("", ""),
                };
                *text += open;
                add_tokens(text, group.stream());
                text.truncate(text.trim_end().len());
                *text += close;
            }
            word => {
                if text.ends_with(|last: char| {
                    last.is_alphanumeric() || !last.is_ascii() || "_>)]}\"'".contains(last)
                }) && !(text.ends_with('\'') && matches!(word, TokenTree::Ident(_)))
                {
                    text.push(' ');
                }
                let word = word.to_string();
                *text += &word;
                text.extend(["as", "where", "for", "mut"].contains(&&*word).then_some(' '));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::emit::text::print_code;

    #[test]
    fn the_last_argument_begins_on_the_line_of_its_call() {
        let expected = "\
fn f<A: Ord + Show>(mut xs: List<A>) -> <A as Class<B>>::Of<A>
where
    List<A>: Eq,
{
    match xs.kind() {
        Kind::Cons(head, tail) => bind(g(head), closure((head, tail), |(head, tail), next: Int| {
            let sum = add(head, next);
            f(sum, tail, \"(\")
        })),
        Kind::Record { a, b: c, .. }
            if let Kind::Cons(_, second_of_the_elements) = a.kind()
            && is_the_right_one(second_of_the_elements.clone()).get() => a,
        _ => 'matched: {
            if a < -1 {
                break 'matched b;
            }
            if c { unsafe { g::<A>(&d.0) } } else { e }
        },
    }
}
";
        assert_eq!(print_code(expected.parse().unwrap()), expected);
    }
}
