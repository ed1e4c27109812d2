//! Drives a headless Chromium by the DevTools protocol, over a pipe.

use hered_tests::Sandbox;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

/// Chromium takes commands on descriptor 3 and answers on 4. As root it needs its sandbox off.
const START: &str = "exec chromium --headless --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync \
    $( ((EUID)) || echo --no-sandbox) --user-data-dir=profile --remote-debugging-pipe \
    --window-size=1280,800 3<&0 4>&1 </dev/null >/dev/null 2>&1";

pub struct Browser {
    process: Child,
    answers: BufReader<ChildStdout>,
    session: Value,
    calls: u64,
    /// The script errors, refused loads and requests so far.
    pub events: Vec<Value>,
}

impl Browser {
    pub fn start(sandbox: &Sandbox) -> Browser {
        let mut command = sandbox.command("bash");
        let command = command.args(["-c", START]).stdin(Stdio::piped());
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut browser = Browser {
            answers: BufReader::new(process.stdout.take().unwrap()),
            process,
            session: Value::Null,
            calls: 0,
            events: Vec::new(),
        };
        let mut tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        tab["flatten"] = true.into();
        browser.session = browser.call("Target.attachToTarget", tab)["sessionId"].take();
        for domain in ["Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut call = json!({"id": self.calls, "method": method, "params": params});
        if !self.session.is_null() {
            call["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{call}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium has ended");
            let mut message: Value = serde_json::from_slice(&bytes).unwrap();
            match message["method"].as_str() {
                Some(
                    "Runtime.exceptionThrown" | "Log.entryAdded" | "Network.requestWillBeSent",
                ) => {
                    self.events.push(message);
                }
                None if message["error"].is_null() => return message["result"].take(),
                None => panic!("{method}: {message}"),
                Some(_) => {}
            }
        }
    }

    pub fn open(&mut self, sandbox: &Sandbox, file: &str) {
        let url = format!("file://{}", sandbox.path(file).display());
        self.call("Page.navigate", json!({"url": url}));
        self.wait_for(&format!(
            "location.href.endsWith('{file}') && document.querySelector('#details dd')"
        ));
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let params = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut result = self.call("Runtime.evaluate", params);
        assert!(
            result["exceptionDetails"].is_null(),
            "{expression}: {result}"
        );
        result["result"]["value"].take()
    }

    /// Fails if the condition is still false after a minute.
    pub fn wait_for(&mut self, condition: &str) {
        for _ in 0..1200 {
            if self.evaluate(&format!("Boolean({condition})")) == true {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        panic!("never true: {condition}\n{:?}", self.events);
    }

    /// Presses keys, and waits until the page has acted on them.
    pub fn press(&mut self, keys: &[&str]) {
        for key in keys {
            for kind in ["keyDown", "keyUp"] {
                self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
            }
        }
        self.evaluate("queue");
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe is closed.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
