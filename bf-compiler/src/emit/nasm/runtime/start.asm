; Start and end of the process.
;
; These registers keep their meaning throughout; a routine may change any other.
;   rbx  the address of the head
;   r12  where the next byte of output goes
;   r13  minus the address of cell 0, so that rbx + r13 is the head's position in bytes
;   r14  the next byte of input
;   r15  the fuel that is left

default abs

; `align` pads with a few long instructions instead of many short ones.
%use smartalign
alignmode p6, 32

SYS_READ        equ 0
SYS_WRITE       equ 1
SYS_LSEEK       equ 8
SYS_MMAP        equ 9
SYS_MPROTECT    equ 10
SYS_SIGACTION   equ 13
SYS_SIGPROCMASK equ 14
SYS_SIGRETURN   equ 15
SYS_IOCTL       equ 16
SYS_EXIT        equ 60

STDIN           equ 0
STDOUT          equ 1
STDERR          equ 2
EINTR           equ 4
EIO             equ 5
EPIPE           equ 32
SIGPIPE         equ 13
SIG_IGN         equ 1
SIGSET_BYTES    equ 8
PROT_NONE       equ 0
PROT_READ_WRITE equ 3
MAP_FLAGS       equ 0x4022              ; private, anonymous, no swap set aside

BUFFER_BYTES    equ 1 << 16

%macro system 1
        mov eax, SYS_%1
        syscall
%endmacro

; Without this section the stack would be executable.
section .note.GNU-stack noalloc noexec nowrite progbits

section .rodata
ignore_signal:
        dq SIG_IGN, 0, 0, 0

section .text
global _start
_start:
        mov edi, SIGPIPE                ; a closed pipe is then an error that `flush` sees
        mov esi, ignore_signal
        call set_signal_action
        call open_output
        call open_input
        call open_tape
        call program
        call flush
        xor edi, edi
        ; falls through

; Ends the process with the status in edi.
exit:
        push rdi
        call return_unread_input
        pop rdi
        system EXIT

; Gives signal edi the kernel's `struct sigaction` at rsi.
set_signal_action:
        xor edx, edx
        mov r10d, SIGSET_BYTES
        system SIGACTION
        ret

; Maps rsi blank bytes with the protection in edx, and gives their address in rax.
map:
        xor edi, edi
        mov r10d, MAP_FLAGS
        mov r8, -1
        xor r9d, r9d
        system MMAP
        test rax, rax
        js out_of_memory
        ret
