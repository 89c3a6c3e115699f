//! A service and a client for AIDL that marks no null.

use std::sync::atomic::{AtomicI32, Ordering};

use ferrobinder::android::{Bundle, CharSequence, Uri, Value};
use ferrobinder::{Binder, ParcelFileDescriptor, Result, Strong};

use aidl::printer::{BnPrinter, BnPrinters, BpPrinter, IPrinter, IPrinters, IResult, Job};

mod aidl {
    include!(concat!(env!("OUT_DIR"), "/printer.rs"));
}

type Texts = Vec<Option<String>>;
type Jobs = Vec<Option<Job>>;
type Callback = Strong<dyn IResult>;

pub(crate) fn factory() -> Strong<dyn IPrinters> {
    BnPrinters::new_binder(Printers)
}

struct Printers;

impl IPrinters for Printers {
    fn open(&self) -> Result<Option<Strong<dyn IPrinter>>> {
        Ok(Some(BnPrinter::new_binder(Printer::default())))
    }

    fn relay_to(
        &self,
        target: Option<&Strong<dyn IPrinter>>,
    ) -> Result<Option<Strong<dyn IPrinter>>> {
        let proxy = target.map(|target| BpPrinter::new(target.as_binder().clone()));
        Ok(proxy.map(BnPrinter::new_binder))
    }
}

#[derive(Default)]
struct Printer {
    lines_fed: AtomicI32,
}

impl IPrinter for Printer {
    fn print(
        &self,
        text: Option<&str>,
        typeface: Option<&str>,
        result: Option<&Callback>,
    ) -> Result<i32> {
        if let Some(result) = result {
            result.on_done(text.is_some(), typeface)?;
        }
        let nulls = [text.is_none(), typeface.is_none(), result.is_none()];
        Ok(nulls.into_iter().map(i32::from).sum())
    }

    fn feed(&self, lines: i32, result: Option<&Callback>) -> Result<()> {
        self.lines_fed.fetch_add(lines, Ordering::Relaxed);
        result.map_or(Ok(()), |result| result.on_done(true, None))
    }

    fn lines_fed(&self) -> Result<i32> {
        Ok(self.lines_fed.load(Ordering::Relaxed))
    }

    fn serial_number(&self) -> Result<Option<String>> {
        Ok(None)
    }

    fn lay_out(
        &self,
        widths: &mut Option<Vec<i32>>,
        cells: &mut Option<Texts>,
        job: &mut Option<Job>,
    ) -> Result<()> {
        if let Some([first, ..]) = widths.as_deref_mut() {
            *first = 1;
        }
        if let Some(cells) = cells {
            cells.reverse();
        }
        if let Some(job) = job {
            job.name = Some("laid out".to_owned());
        }
        Ok(())
    }

    fn echo_text(&self, text: Option<&str>) -> Result<Option<String>> {
        Ok(text.map(str::to_owned))
    }

    fn echo_title(&self, title: Option<&CharSequence>) -> Result<Option<CharSequence>> {
        Ok(title.cloned())
    }

    fn echo_raw(&self, raw: Option<&[u8]>) -> Result<Option<Vec<u8>>> {
        Ok(raw.map(Vec::from))
    }

    fn echo_cells(&self, cells: Option<&[Option<String>]>) -> Result<Option<Texts>> {
        Ok(cells.map(Vec::from))
    }

    fn echo_notes(&self, notes: Option<&[Option<String>]>) -> Result<Option<Texts>> {
        Ok(notes.map(Vec::from))
    }

    fn echo_job(&self, job: Option<&Job>) -> Result<Option<Job>> {
        Ok(job.cloned())
    }

    fn echo_batch(&self, batch: Option<&[Option<Job>]>) -> Result<Option<Jobs>> {
        Ok(batch.map(Vec::from))
    }

    fn echo_queue(&self, queue: Option<&[Option<Job>]>) -> Result<Option<Jobs>> {
        Ok(queue.map(Vec::from))
    }

    fn echo_result(&self, result: Option<&Callback>) -> Result<Option<Callback>> {
        Ok(result.cloned())
    }

    fn echo_tokens(
        &self,
        tokens: Option<&[Option<Binder>]>,
    ) -> Result<Option<Vec<Option<Binder>>>> {
        Ok(tokens.map(Vec::from))
    }

    fn echo_file(
        &self,
        file: Option<&ParcelFileDescriptor>,
    ) -> Result<Option<ParcelFileDescriptor>> {
        Ok(file.cloned())
    }

    fn echo_extras(&self, extras: Option<&Bundle>) -> Result<Option<Bundle>> {
        Ok(extras.cloned())
    }

    fn echo_image(&self, image: Option<&Uri>) -> Result<Option<Uri>> {
        Ok(image.cloned())
    }

    fn echo_anything(&self, anything: Option<&[Value]>) -> Result<Option<Vec<Value>>> {
        Ok(anything.map(Vec::from))
    }

    fn echo_options(
        &self,
        options: Option<&[(Value, Value)]>,
    ) -> Result<Option<Vec<(Value, Value)>>> {
        Ok(options.map(Vec::from))
    }
}
