; Lines for standard error. One is put together at `message`, with rdi at its end.

section .bss
message:        resb 512                ; the longest line, a dump, takes under half of this

; Appends a string constant.
%macro append 1+
        section .rodata
%%text: db %1, 0
        section .text
        mov esi, %%text
        call append_text
%endmacro

section .text
; Appends the text at rsi, up to its zero byte.
append_text:
        movsb
        cmp byte [rsi], 0
        jne append_text
        ret

; Appends rax as a signed number.
append_signed:
        test rax, rax
        jns append_unsigned
        mov byte [rdi], '-'
        inc rdi
        neg rax
        ; falls through

; Appends rax as an unsigned number.
append_unsigned:
        xor edx, edx
        mov ecx, 10
        div rcx
        push rdx
        test rax, rax
        jz .last_digit
        call append_unsigned
.last_digit:
        pop rax
        add al, '0'
        stosb
        ret

; Ends the line and shows it. If that fails, there is nowhere left to say so.
show_message:
        mov byte [rdi], `\n`
        mov esi, message
        lea rdx, [rdi + 1]
        sub rdx, rsi
        mov edi, STDERR
        jmp write_all
