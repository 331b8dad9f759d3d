//! Shields the arithmetic from the host's floating-point settings, and the host from ours.

/// Runs `work` with traps masked, rounding to nearest and subnormals kept, then restores the
/// caller's settings and flags, also after a panic.
///
/// Every evaluation does so itself. A binding to another language needs this for all else, such as reading a set.
pub fn with_default_float_state<R>(work: impl FnOnce() -> R) -> R {
    /// The call keeps the compiler from moving arithmetic across the change of state.
    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        std::hint::black_box(work())
    }
    let _saved = platform::Saved::switch_to_default();
    apart(std::hint::black_box(work))
}

#[cfg(target_arch = "x86_64")]
mod platform {
    use std::arch::asm;

    const DEFAULT_SSE: u32 = 0x1f80;
    const DEFAULT_X87: u16 = 0x037f;
    const X87_FLAGS: u16 = 0xff;
    /// The six exceptions, as flags in the status word and as masks in the control word.
    const X87_EXCEPTIONS: u16 = 0x3f;

    /// The x87 unit matters because libgcc's quad arithmetic raises its exceptions there.
    pub struct Saved {
        sse: u32,
        x87_control: u16,
        x87_status: u16,
    }

    fn x87_status() -> u16 {
        let status;
        // SAFETY: only reads the status word.
        unsafe { asm!("fnstsw ax", out("ax") status, options(nomem, nostack, preserves_flags)) };
        status
    }

    impl Saved {
        pub fn switch_to_default() -> Self {
            let mut saved = Self { sse: 0, x87_control: 0, x87_status: x87_status() };
            // SAFETY: the pointers are valid for their operands, and the new state is the one that Rust assumes.
            unsafe {
                asm!("stmxcsr [{}]", "fnstcw [{}]", in(reg) &raw mut saved.sse, in(reg) &raw mut saved.x87_control, options(nostack));
                // An old flag whose trap the host has since enabled would fire at `fldcw`.
                if saved.x87_status & !saved.x87_control & X87_EXCEPTIONS != 0 {
                    asm!("fnclex", options(nomem, nostack));
                }
                asm!("ldmxcsr [{}]", "fldcw [{}]", in(reg) &DEFAULT_SSE, in(reg) &DEFAULT_X87, options(nostack));
            }
            saved
        }
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            if (x87_status() ^ self.x87_status) & X87_FLAGS == 0 {
                // SAFETY: this is the control word that the caller ran with.
                unsafe { asm!("fldcw [{}]", in(reg) &self.x87_control, options(nostack)) };
            } else {
                // Flags can only be written with the whole environment, whose first and third words are control and
                // status. No x87 instruction may follow, since this can bring back a trap that is due.
                let mut environment = [0_u16; 14];
                // SAFETY: the environment has these 28 bytes, and gets back the caller's control word and flags.
                unsafe {
                    asm!("fnstenv [{}]", in(reg) &raw mut environment, options(nostack));
                    environment[0] = self.x87_control;
                    environment[2] = environment[2] & !X87_FLAGS | self.x87_status & X87_FLAGS;
                    asm!("fldenv [{}]", in(reg) &environment, options(nostack));
                }
            }
            // SAFETY: this is the state that the caller ran in, and no arithmetic of ours follows.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &self.sse, options(nostack)) };
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod platform {
    use std::arch::asm;

    pub struct Saved {
        control: u64,
        status: u64,
    }

    impl Saved {
        pub fn switch_to_default() -> Self {
            let (control, status);
            // SAFETY: a control register of zero is the state that Rust assumes.
            unsafe {
                asm!("mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, xzr", out(reg) control, out(reg) status, options(nostack))
            };
            Self { control, status }
        }
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            // SAFETY: this is the state that the caller ran in, and no arithmetic of ours follows.
            unsafe {
                asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.control, in(reg) self.status, options(nostack))
            };
        }
    }
}

/// Elsewhere the host must call with the default settings.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod platform {
    pub struct Saved;

    impl Saved {
        pub fn switch_to_default() -> Self {
            Self
        }
    }
}
