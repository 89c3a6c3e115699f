//! A service whose lifecycle is written in Rust, and a Rust client that binds. See `AppTest.java`.

use std::sync::Mutex;

use ferrobinder::android::{ComponentName, Messenger};
use ferrobinder::{Binder, Result, Status, Strong};
use ferrobinder_jni::app::{self, Binding, BindingEvent, Context, Intent, Service};

use crate::aidl::{BnApp, IApp};

/// What the services and clients of this file have seen.
static EVENTS: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn record(event: String) {
    EVENTS.lock().unwrap().push(event);
}

pub(crate) fn service() -> Binder {
    app::service(|context| {
        record(format!("create in {}", context.package_name()?));
        Ok(Recorded)
    })
}

struct Recorded;

fn action_of(intent: &Intent) -> &str {
    intent.action.as_deref().unwrap_or_default()
}

impl Service for Recorded {
    fn on_bind(&mut self, intent: &Intent) -> Result<Option<Binder>> {
        match action_of(intent) {
            "null" => return Ok(None),
            "fail" => return Err(Status::security("provoked by a test")),
            "dumping" => return Ok(Some(crate::service())),
            "panic" => panic!("provoked by a test"),
            action => record(format!("bind {action}")),
        }
        if let (Some(data), Some(extras)) = (&intent.data, &intent.extras) {
            record(format!("{data} with {:?}", extras.get::<i32>("number")?));
        }
        let echo = Messenger::new(|message| message.reply_to.clone().unwrap().send(&message));
        Ok(Some(echo.into()))
    }

    fn on_unbind(&mut self, intent: &Intent) -> bool {
        record(format!("unbind {}", action_of(intent)));
        true
    }

    fn on_rebind(&mut self, intent: &Intent) {
        record(format!("rebind {}", action_of(intent)));
    }
}

impl Drop for Recorded {
    fn drop(&mut self) {
        record("destroy".into());
    }
}

pub(crate) fn client() -> Strong<dyn IApp> {
    BnApp::new_binder(Client::default())
}

#[derive(Default)]
struct Client(Mutex<Option<Binding>>);

impl IApp for Client {
    fn bind(&self, context: &Binder, class: &str, action: &str) -> Result<()> {
        let context = Context::from(context.clone());
        let mut intent = Intent::for_component(ComponentName::new(context.package_name()?, class));
        intent.action = Some(action.into());
        let binding = context.bind(&intent, |event| match event {
            BindingEvent::Connected(binder) => {
                record(format!("connected to {}", binder.descriptor().unwrap()))
            }
            other => record(format!("{other:?}")),
        })?;
        *self.0.lock().unwrap() = Some(binding);
        Ok(())
    }

    fn unbind(&self) -> Result<()> {
        self.0.lock().unwrap().take();
        Ok(())
    }

    fn take_events(&self) -> Result<Vec<String>> {
        Ok(std::mem::take(&mut EVENTS.lock().unwrap()))
    }
}
