; Buffered input.

SEEK_CUR        equ 1

section .bss
input:          resb BUFFER_BYTES
input_end:      resq 1                  ; the end of what the last read gave

section .text
open_input:
        mov r14d, input
        mov [input_end], r14
        ret

; Reads a byte into the cell at r8.
read_cell:
        cmp r14, [input_end]
        je .refill
        movzx eax, byte [r14]
        inc r14
        mov [r8], CELL_RAX
        ret
.refill:
        call flush                      ; the reader may be waiting for a prompt
.retry:
        mov edi, STDIN
        mov esi, input
        mov edx, BUFFER_BYTES
        system READ
        cmp rax, -EINTR
        je .retry
        cmp rax, -EAGAIN
        je .wait
        test rax, rax
        js read_failed
        jz .ended
        mov r14, rsi
        add rax, rsi
        mov [input_end], rax
        jmp read_cell
.wait:
        mov eax, POLLIN
        call await
        jmp .retry
.ended:
        AT_END_OF_INPUT
        ret

; Leaves a file just after the last byte that the program read. A pipe refuses, which is harmless.
return_unread_input:
        mov rsi, r14
        sub rsi, [input_end]
        jz .done
        mov edi, STDIN
        mov edx, SEEK_CUR
        system LSEEK
.done:
        ret
