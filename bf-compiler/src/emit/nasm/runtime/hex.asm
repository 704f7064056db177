; The letter `O`.

section .rodata
hex_digits:
        db "0123456789abcdef"

section .text
; Writes rax as unpadded hex in parentheses. The text is made from its end.
write_hex:
        mov r9d, message + 32
        lea r8, [r9 - 1]
        mov byte [r8], ')'
.digit:
        mov edx, eax
        and edx, 15
        mov dl, [hex_digits + rdx]
        dec r8
        mov [r8], dl
        shr rax, 4
        jnz .digit
        dec r8
        mov byte [r8], '('
        jmp write_bytes
