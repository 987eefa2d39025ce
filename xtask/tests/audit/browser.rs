//! Headless Chromium, driven through the DevTools protocol on a pipe.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --window-size=1500,1000 --remote-debugging-pipe";

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    folder: TempDir,
    session: Option<Value>,
    calls: u64,
    /// Uncaught exceptions, and requests for anything but the page.
    pub faults: Vec<String>,
}

impl Browser {
    /// `CHROMIUM` names the program, if it is not `chromium`. Only CI must have it.
    pub fn start() -> Option<Browser> {
        let version = Command::new("sh").args(["-c", "\"${CHROMIUM:-chromium}\" --version"]).output();
        if !version.is_ok_and(|output| output.status.success()) {
            assert!(std::env::var_os("CI").is_none(), "CI needs `chromium`");
            eprintln!("The page is not tested: install `chromium`, or set CHROMIUM.");
            return None;
        }
        let folder = tempfile::tempdir().unwrap();
        // Chromium reads descriptor 3 and writes 4. As root it starts only without its sandbox.
        let script = format!(
            "[ \"$(id -u)\" = 0 ] && set -- \"$@\" --no-sandbox
             exec \"${{CHROMIUM:-chromium}}\" {FLAGS} \"$@\" about:blank 3<&0 4>&1 </dev/null >/dev/null 2>&1"
        );
        let mut command = Command::new("sh");
        command.args(["-c", &script, "sh", &format!("--user-data-dir={}/profile", folder.path().display())]);
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Browser { process, replies, folder, session: None, calls: 0, faults: Vec::new() };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached =
            browser.call("Target.attachToTarget", json!({"targetId": target["targetId"], "flatten": true}));
        browser.session = Some(attached["sessionId"].clone());
        browser.call("Runtime.enable", json!({}));
        browser.call("Network.enable", json!({}));
        Some(browser)
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        const ABSENT: &str = "Chromium does not answer";
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").expect(ABSENT);
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            bytes.pop().expect(ABSENT);
            let mut message: Value = serde_json::from_slice(&bytes).unwrap();
            let is_page = message["params"]["type"] == "Document";
            if message["method"] == "Runtime.exceptionThrown"
                || message["method"] == "Network.requestWillBeSent" && !is_page
            {
                self.faults.push(message.to_string());
            }
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
        }
    }

    /// Gives the time from the start of loading until the first view is painted, by the page's own clock.
    pub fn open(&mut self, html: &str) -> Duration {
        let path = self.folder.path().join(format!("{}.html", self.calls));
        fs::write(&path, html).unwrap();
        self.call("Page.navigate", json!({"url": format!("file://{}", path.display())}));
        self.wait_for("overview");
        let painted =
            "new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))";
        Duration::from_secs_f64(self.evaluate(painted).as_f64().unwrap() / 1000.0)
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let mut outcome = self.call(
            "Runtime.evaluate",
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true}),
        );
        assert!(outcome["exceptionDetails"].is_null(), "{expression}: {outcome}");
        outcome["result"]["value"].take()
    }

    pub fn wait_for(&mut self, view: &str) {
        let start = Instant::now();
        while self.texts(&format!("[data-view={view}] h1")).is_empty() {
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "the view {view} does not appear: {:?}",
                self.faults
            );
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let all =
            format!("[...document.querySelectorAll({})].map((each) => each.textContent)", json!(selector));
        serde_json::from_value(self.evaluate(&all)).unwrap()
    }

    /// Clicks with the mouse on the first such element whose text holds `text`.
    pub fn click(&mut self, selector: &str, text: &str) {
        let place = self.evaluate(&format!(
            "{{ const element = [...document.querySelectorAll({})].find((each) => each.textContent.includes({}));
                element.scrollIntoView({{block: 'center'}});
                const box = element.getClientRects()[0];
                [box.x + box.width / 2, box.y + box.height / 2] }}",
            json!(selector),
            json!(text)
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({"type": kind, "x": place[0], "y": place[1], "button": "left", "clickCount": 1}),
            );
        }
    }

    pub fn follow(&mut self, selector: &str, text: &str, view: &str) {
        self.click(selector, text);
        self.wait_for(view);
    }

    pub fn search(&mut self, text: &str) {
        self.evaluate("{ const field = document.getElementById('search'); field.focus(); field.select() }");
        self.call("Input.insertText", json!({"text": text}));
    }

    pub fn choose(&mut self, id: &str, text: &str) {
        self.evaluate(&format!(
            "{{ const menu = document.getElementById('{id}');
                [...menu.options].find((each) => each.text === {}).selected = true;
                menu.dispatchEvent(new Event('input', {{bubbles: true}})) }}",
            json!(text)
        ));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Waiting closes the pipe, and with that Chromium ends.
        let _ = self.process.wait();
    }
}
