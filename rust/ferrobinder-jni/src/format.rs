//! The wire format, learnt from the running framework so that a future Android needs no change.

use ferrobinder::__transport::{self as transport, FrameworkFormat, WireFormat};
use ferrobinder::{Result, Status};

use crate::bridge::Bridge;
use crate::jvm::{Env, Thrown};
use crate::runtime::Runtime;

/// Decodes what `WireProbe.java` reports.
pub(crate) fn learn(env: Env<'_>, bridge: &Bridge) -> Result<WireFormat, Thrown> {
    let report = bridge.probe_wire_format(env)?.ok_or(Thrown)?;
    let report = env.read_longs(report.as_ref());
    let report: Vec<u32> = report.into_iter().map(|word| word as u32).collect();
    // It is learnt once, and parcels borrow it for good.
    let (
        [
            object_words,
            stack_trace,
            comm_flag,
            string8,
            framework,
            token_words,
        ],
        samples,
    ) = report.leak().split_first_chunk().ok_or(Thrown)?;
    let (token_prefix, null_binder) = samples
        .split_at_checked(*token_words as usize)
        .ok_or(Thrown)?;
    Ok(WireFormat {
        token_prefix,
        null_binder,
        object_words: *object_words as usize,
        exception_has_stack_trace: *stack_trace != 0,
        comm_flag_comes_first: *comm_flag != 0,
        empty_string8_is_terminated: *string8 != 0,
        framework: framework_format(*framework),
        read_reply_headers: Some(read_reply_headers),
        rpc: None,
    })
}

/// Decodes what `FrameworkProbe.java` reports.
fn framework_format(flags: u32) -> FrameworkFormat {
    let bit = |index: u32| flags >> index & 1 != 0;
    FrameworkFormat {
        values_have_length: bit(0),
        double_arrays_have_tag: bit(1),
        all_primitives_have_tags: bit(2),
        bundle_has_intent_flag: bit(3),
        text_is_string8: bit(4),
        uri_has_parts: bit(5),
        uri_parts_are_a_guess: false,
        message_has_work_source: bit(6),
        text_joins_surrogates: bit(7),
    }
}

/// The framework reads them, since some have no size, and acts on them as it would for Java.
fn read_reply_headers(reply: &[u32]) -> Result<usize> {
    let runtime = Runtime::get().ok_or_else(|| Status::illegal_state("the JVM is not loaded"))?;
    let mut outcome = transport::new_parcel(&runtime.format);
    runtime.call(|env| {
        let reply = env.new_bytes(bytemuck::cast_slice(reply))?;
        let bytes = runtime.bridge.read_reply_headers(env, reply.as_ref())?;
        let (words, _) = transport::parts_mut(&mut outcome);
        env.read_all_words(bytes.ok_or(Thrown)?.as_ref(), words)
    })?;
    let mut outcome = outcome.reader();
    outcome.read_exception()?;
    Ok(outcome.read::<u32>()? as usize)
}
