//! The sample app's services: a calculator that reports each result to its listeners, and a notebook.

mod history;
mod notes;
mod primes;
mod queue;
mod reporter;

use ferrobinder::{Result, Status, Stream, Strong};

use dev::ferrobinder::sample::{BnCalc, BnCalcListener, ICalc, ICalcListener, Progress};
use history::History;
use notes::{BnNotes, Notebook};
use primes::PrimeCounts;
use reporter::Reporter;

// Each AIDL package becomes a module, with a trait for each interface.
ferrobinder::include_aidl!();

// `CalcService.kt` and `NotesService.kt` ask for the binders by these names.
ferrobinder_jni::export! {
    "calc" => BnCalc::new_binder(Calc::new()?),
    "notes" => BnNotes::new_binder(Notebook::default()),
}

/// Calls arrive on any thread, several at once, so every method takes `&self`.
struct Calc {
    reporter: Reporter,
    history: History,
    history_listener: Strong<dyn ICalcListener>,
    prime_counts: PrimeCounts,
}

impl Calc {
    fn new() -> Result<Self> {
        let history = History::default();
        Ok(Self {
            reporter: Reporter::start()?,
            history_listener: BnCalcListener::new_binder(history.clone()),
            history,
            prime_counts: PrimeCounts::default(),
        })
    }

    fn answer(&self, expression: String, value: Option<i32>) -> Result<i32> {
        let Some(value) = value else {
            // Java's caller gets this as an `IllegalArgumentException`.
            return Err(Status::illegal_argument(format!("{expression} overflows")));
        };
        self.reporter.report(expression, value);
        Ok(value)
    }
}

impl ICalc for Calc {
    fn add(&self, a: i32, b: i32) -> Result<i32> {
        self.answer(format!("{a} + {b}"), a.checked_add(b))
    }

    fn subtract(&self, a: i32, b: i32) -> Result<i32> {
        self.answer(format!("{a} - {b}"), a.checked_sub(b))
    }

    fn add_listener(&self, listener: &Strong<dyn ICalcListener>) -> Result<()> {
        self.reporter.add(listener.clone());
        Ok(())
    }

    fn remove_listener(&self, listener: &Strong<dyn ICalcListener>) -> Result<()> {
        self.reporter.remove(listener.clone());
        Ok(())
    }

    fn get_history_listener(&self) -> Result<Strong<dyn ICalcListener>> {
        Ok(self.history_listener.clone())
    }

    fn get_history(&self) -> Result<Vec<String>> {
        Ok(self.history.lines())
    }

    fn count_primes(&self, limit: i32) -> Result<Stream<Progress>> {
        if limit < 0 {
            return Err(Status::illegal_argument(format!("{limit} is negative")));
        }
        Ok(Stream::new(self.prime_counts.start(limit.into()).map(Ok)))
    }

    fn get_open_counts(&self) -> Result<i32> {
        Ok(self.prime_counts.open())
    }

    fn get_pid(&self) -> Result<i32> {
        Ok(std::process::id().cast_signed())
    }
}
