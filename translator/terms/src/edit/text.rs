//! The text that the audit shows for the result of a rewrite.

/// The right side of a rule with text in the place of its variables, applied to further arguments.
pub fn instantiate(rule: &str, values: &[(&str, String)], arguments: &[String]) -> String {
    let is_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '\'' | '.');
    let operand = |text: &String| {
        if text.chars().all(is_word)
            || text.starts_with('"') && text.matches('"').count() == 2 && text.ends_with('"')
        {
            text.clone()
        } else {
            format!("({text})")
        }
    };
    let value = |word: &str| values.iter().find(|value| value.0 == word).map(|value| &value.1);
    let mut text = value(rule).filter(|_| arguments.is_empty()).cloned().unwrap_or_else(|| {
        let mut in_string = false;
        let pieces = rule.split_inclusive(|character| !is_word(character)).map(|piece| {
            let word = piece.trim_end_matches(|character| !is_word(character));
            let replaced = value(word).filter(|_| !in_string).map_or_else(|| word.to_owned(), operand);
            in_string ^= piece.ends_with('"');
            replaced + &piece[word.len()..]
        });
        pieces.collect()
    });
    text.extend(arguments.iter().map(|argument| format!(" {}", operand(argument))));
    text
}
