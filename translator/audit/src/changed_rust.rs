//! Which lines of a definition's Rust an edit has changed.

use hs_to_rust_front::Definition;

/// For each line, the edit. In the readable form, a comment names it before the statement that it has changed.
pub fn changed_lines(definition: &Definition, rust: &str, locations: &[String]) -> Vec<Option<usize>> {
    let covers_all = |span: hs_to_rust_syntax::Span| {
        span.file != definition.span.file
            || span.start <= definition.span.start && definition.span.end <= span.end
    };
    let edit = |site: &hs_to_rust_front::EditSite| site.edit.0 as usize;
    let of_whole = definition.sites.iter().find(|site| covers_all(site.span)).map(edit);
    // The statements that are open, each with its indentation, and whether its first line has passed.
    let mut open: Vec<(usize, usize, bool)> = Vec::new();
    let of_line = |line: &str| {
        let code = line.trim_start();
        let indent = line.len() - code.len();
        let goes_on = |margin| indent > margin || indent == margin && code.starts_with([')', ']', '}', '{']);
        while !code.is_empty()
            && open.pop_if(|(_, margin, has_begun)| *has_begun && !goes_on(*margin)).is_some()
        {}
        if code.starts_with("//") || code.is_empty() {
            let location = code.trim_start_matches('/').strip_prefix(" edited by ").filter(|_| indent > 0);
            let named =
                definition.sites.iter().map(edit).find(|edit| Some(locations[*edit].as_str()) == location);
            open.extend(named.map(|edit| (edit, indent, false)));
            return None;
        }
        open.iter_mut().for_each(|(_, _, has_begun)| *has_begun = true);
        open.last().map(|(edit, ..)| *edit).or(of_whole)
    };
    let lines = Vec::from_iter(rust.lines().map(of_line));
    if lines.iter().any(Option::is_some) { lines } else { Vec::new() }
}
