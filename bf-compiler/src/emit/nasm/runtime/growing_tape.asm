; A tape that grows both ways, at no cost to the code that moves along it.
;
; Addresses are reserved for LIMIT_BYTES on each side of cell 0, but only a window of them may be
; touched. Touching another raises SIGSEGV, whose handler widens the window or ends the run.
; MARGIN_BYTES is more than the head can travel without touching a cell, so it never gets past the
; reservation.

GROWTH_BYTES    equ 1 << 20
HALF_BYTES      equ LIMIT_BYTES + MARGIN_BYTES + 2 * GROWTH_BYTES

SIGSEGV         equ 11
SIG_UNBLOCK     equ 1
SA_FLAGS        equ 0x04000004          ; SA_RESTORER and SA_SIGINFO
INFO_ADDRESS    equ 16                  ; offsets in `siginfo_t` and `ucontext_t`
CONTEXT_R12     equ 72
CONTEXT_R14     equ 88

section .rodata
handle_fault:
        dq on_fault, SA_FLAGS, resume, 0
only_sigsegv:
        dq 1 << (SIGSEGV - 1)

section .bss
window_start:   resq 1
window_end:     resq 1

section .text
open_tape:
        mov edi, SIGSEGV
        mov esi, handle_fault
        call set_signal_action
        mov edi, SIG_UNBLOCK            ; the parent may have left it blocked
        mov esi, only_sigsegv
        xor edx, edx
        mov r10d, SIGSET_BYTES
        system SIGPROCMASK

        mov rsi, 2 * HALF_BYTES
        mov edx, PROT_NONE
        call map
        mov rbx, HALF_BYTES
        add rbx, rax
        and rbx, -GROWTH_BYTES
        mov r13, rbx
        neg r13
        lea rdi, [rbx - GROWTH_BYTES]
        lea rsi, [rbx + GROWTH_BYTES]
        jmp set_window

; The handler: rsi describes the signal, and rdx holds the interrupted registers.
on_fault:
        mov r12, [rdx + CONTEXT_R12]
        mov r14, [rdx + CONTEXT_R14]
        mov rdi, [rsi + INFO_ADDRESS]
        and rdi, -GROWTH_BYTES
        lea rsi, [rdi + GROWTH_BYTES]
        cmp rdi, [window_start]
        cmova rdi, [window_start]
        cmp rsi, [window_end]
        cmovb rsi, [window_end]
        ; falls through

; Opens the addresses from rdi up to rsi.
set_window:
        mov [window_start], rdi
        mov [window_end], rsi
        sub rsi, rdi
        cmp rsi, LIMIT_BYTES
        ja tape_limit
        mov edx, PROT_READ_WRITE
        system MPROTECT
        test rax, rax
        js out_of_memory
        ret

resume:
        system SIGRETURN

tape_limit:
        call begin_failure
        append "the tape grew past its limit of "
        mov eax, LIMIT_BYTES >> 30
        call append_unsigned
        append " GiB"
        jmp fault
