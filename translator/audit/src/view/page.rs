//! The audit as one HTML file. The page is fixed text; all that comes from the project is JSON in it, which
//! its script only ever puts into text nodes.

use crate::Audit;

const TEMPLATE: &str = include_str!("../../page/page.html");
const STYLE: &str = include_str!("../../page/page.css");
const SCRIPTS: [&str; 4] = [
    include_str!("../../page/parts.js"),
    include_str!("../../page/graph.js"),
    include_str!("../../page/views.js"),
    include_str!("../../page/main.js"),
];

impl Audit {
    pub fn html(&self) -> String {
        let listings: Vec<_> = self.definitions.iter().map(|definition| &definition.listing).collect();
        let data = serde_json::to_string(&(self, listings)).expect("an audit has only strings as keys");
        // Without a `<`, no text can end the element or open a comment in it.
        let data = data.replace('<', "\\u003c");
        TEMPLATE
            .replace("/*STYLE*/", STYLE)
            .replace("/*SCRIPT*/", &SCRIPTS.join("\n"))
            .replace("/*DATA*/", &data)
    }
}
