; The `#` of `--debug`, and the letter `S`.

DUMP_RADIUS     equ 4

section .text
; Shows the position of the cell at r8 and the cells around it, after the output so far.
dump:
        call flush
        mov edi, message
        append "position "
        lea rax, [r8 + r13]
        sar rax, CELL_SHIFT
        call append_signed
        append ":"
        mov r9, -DUMP_RADIUS
.cell:
        append " "
        test r9, r9
        jz .middle
        call .value
        jmp .next
.middle:
        append "["
        call .value
        append "]"
.next:
        inc r9
        cmp r9, DUMP_RADIUS
        jle .cell
        jmp show_message

; Appends the cell r9 places from r8. One that is off a fixed tape shows as zero.
.value:
        xor eax, eax
        lea rdx, [r8 + r9 * (1 << CELL_SHIFT)]
%ifdef TAPE_CELLS
        lea rcx, [rdx + r13]
        cmp rcx, TAPE_BYTES
        jae append_unsigned
%endif
        mov CELL_RAX, [rdx]
        jmp append_unsigned
