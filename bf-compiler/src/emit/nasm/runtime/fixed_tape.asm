; A tape of TAPE_CELLS cells. The program checks a cell before it touches it, but a scan or a dump
; may look into the blank MARGIN_BYTES at each end.

TAPE_BYTES      equ TAPE_CELLS << CELL_SHIFT

section .text
open_tape:
        mov rsi, MARGIN_BYTES + TAPE_BYTES + MARGIN_BYTES
        xor edi, edi
        call map
        mov rbx, MARGIN_BYTES
        add rbx, rax
        mov r13, rbx
        neg r13
        ret

; Fails for the cell whose position in bytes is in rax.
off_tape:
        mov r8, rax
        call begin_failure
        append "cell "
        mov rax, r8
        sar rax, CELL_SHIFT
        call append_signed
        append " is off the fixed tape of "
        mov eax, TAPE_CELLS
        call append_unsigned
        append " cells"
        jmp fault
