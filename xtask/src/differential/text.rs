//! The text of a program, with the marks by which it can shrink and stay well typed.

use std::fmt;

#[derive(Clone)]
pub enum Text {
    Plain(String),
    Row(Vec<Text>),
    Expression(Box<Expression>),
}

#[derive(Clone)]
pub struct Expression {
    pub text: Text,
    /// A small expression that can take its place.
    pub simplest: String,
    /// Its type and its scope. One within it that has the same can take its place too.
    pub setting: (String, usize),
}

/// A row of anything that is text.
macro_rules! text {
    ($($part:expr),* $(,)?) => { $crate::differential::text::Text::Row(vec![$($part.into()),*]) };
}
pub(crate) use text;

impl<T: Into<String>> From<T> for Text {
    fn from(text: T) -> Text {
        Text::Plain(text.into())
    }
}

impl Text {
    pub fn joined(parts: impl IntoIterator<Item = Text>, separator: &str) -> Text {
        Text::Row(parts.into_iter().flat_map(|part| [separator.into(), part]).skip(1).collect())
    }

    /// Each text that has one expression made smaller.
    pub fn smaller(&self) -> Vec<Text> {
        match self {
            Text::Plain(_) => Vec::new(),
            Text::Row(parts) => {
                let with =
                    |index: usize, part| Text::Row([&parts[..index], &[part], &parts[index + 1..]].concat());
                let each = parts.iter().enumerate();
                each.flat_map(|(index, part)| part.smaller().into_iter().map(move |it| with(index, it)))
                    .collect()
            }
            Text::Expression(whole) => {
                let mut all = vec![whole.simplest.as_str().into()];
                whole.text.collect_alike(whole, &mut all);
                let rebuilt = |text| {
                    Text::Expression(Box::new(Expression {
                        text,
                        simplest: whole.simplest.clone(),
                        setting: whole.setting.clone(),
                    }))
                };
                all.extend(whole.text.smaller().into_iter().map(rebuilt));
                all
            }
        }
    }

    fn collect_alike(&self, whole: &Expression, found: &mut Vec<Text>) {
        match self {
            Text::Plain(_) => {}
            Text::Row(parts) => parts.iter().for_each(|part| part.collect_alike(whole, found)),
            Text::Expression(inner) if inner.setting == whole.setting => found.push(self.clone()),
            Text::Expression(inner) => inner.text.collect_alike(whole, found),
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Text::Plain(text) => formatter.write_str(text),
            Text::Row(parts) => parts.iter().try_for_each(|part| part.fmt(formatter)),
            Text::Expression(expression) => expression.text.fmt(formatter),
        }
    }
}
