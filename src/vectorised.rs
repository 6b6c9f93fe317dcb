//! Wider vector instructions for hot loops, where the processor has them. The results are the same.

/// Runs `scan`, compiled for AVX2 if that is available. It must be marked `#[inline(always)]`, as must what it calls.
#[inline(always)]
pub(crate) fn vectorised<R>(scan: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(scan: impl FnOnce() -> R) -> R {
            scan()
        }
        // SAFETY: the processor has just said that it has AVX2.
        return unsafe { with_avx2(scan) };
    }
    scan()
}
