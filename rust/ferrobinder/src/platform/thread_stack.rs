//! Where the current thread's stack lies.

use std::ops::Range;

#[cfg(any(target_os = "android", target_os = "linux"))]
#[expect(unsafe_code, reason = "only the C library knows")]
pub(crate) fn bounds() -> Option<Range<usize>> {
    use std::mem::MaybeUninit;
    use std::ptr;

    use nix::libc;

    let mut attributes = MaybeUninit::uninit();
    let (mut start, mut size) = (ptr::null_mut(), 0);
    // SAFETY: the attributes are read and destroyed only once they have been filled.
    let failure = unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let failure =
            libc::pthread_attr_getstack(attributes.as_ptr(), &raw mut start, &raw mut size);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        failure
    };
    (failure == 0).then(|| start.addr()..start.addr() + size)
}

/// No transport runs here, so no peer can nest calls.
#[cfg(not(any(target_os = "android", target_os = "linux")))]
pub(crate) fn bounds() -> Option<Range<usize>> {
    None
}
