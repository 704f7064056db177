; Buffered output.

TCGETS          equ 0x5401
NO_BYTE         equ 256

section .bss
output:         resb BUFFER_BYTES
output_end:
unsent:         resq 1                  ; a signal's handler has delivered what lies before this
flushing_byte:  resd 1                  ; a line feed on a terminal, otherwise NO_BYTE

section .text
open_output:
        mov r12d, output
        mov [unsent], r12
        mov dword [flushing_byte], NO_BYTE
        mov edi, STDOUT
        mov esi, TCGETS                 ; only a terminal answers this
        mov edx, output
        system IOCTL
        test eax, eax
        jnz .done
        mov dword [flushing_byte], `\n`
        jmp start_ticks
.done:
        ret

; Writes the byte in eax, whose other bits are zero. Keeps r8 and r9.
write_byte:
        mov [r12], al
        inc r12
        cmp r12, output_end
        je flush
        cmp eax, [flushing_byte]
        je flush
        ret

; Writes the bytes from r8 up to r9, of which there is at least one. Up to 15 more may be read.
write_bytes:
        mov rcx, r9
        sub rcx, r8
        lea rdx, [r12 + rcx + 16]
        cmp rdx, output_end
        ja .one_by_one
        cmp dword [flushing_byte], NO_BYTE
        jne .one_by_one
        ; Whole vectors fit. r12 moves last, since a signal's handler delivers what lies before it.
        xor eax, eax
.vector:
        movdqu xmm0, [r8 + rax]
        movdqu [r12 + rax], xmm0
        add rax, 16
        cmp rax, rcx
        jb .vector
        add r12, rcx
        ret
.one_by_one:
        movzx eax, byte [r8]
        call write_byte
        inc r8
        cmp r8, r9
        jb .one_by_one
        ret

; Delivers and empties the buffer, or ends the process. Keeps r8 and r9.
flush:
        mov byte [defers_signals], 1
        mov rdx, r12
        mov r12d, output
        ; falls through

; Delivers the buffer up to rdx, and takes r12 for the start of what is unsent. Signals are deferred.
send:
        mov rsi, [unsent]
        mov [unsent], r12
        sub rdx, rsi
        mov edi, STDOUT
        call write_all
        call stop_deferring
        test rax, rax
        js write_failed
        ret

; Writes rdx bytes from rsi to descriptor edi. Gives minus the error number in rax if that fails.
write_all:
        xor eax, eax
.advance:
        add rsi, rax
        sub rdx, rax
        jz .done
.retry:
        system WRITE
        cmp rax, -EINTR
        je .retry
        cmp rax, -EAGAIN
        je .wait
        test rax, rax
        jg .advance
        js .done
        mov rax, -EIO                   ; it took nothing, so trying again might never end
.done:
        ret
.wait:
        mov eax, POLLOUT
        call await
        jmp .retry
