; Long scans, 64 bytes at a time. Only SSE2 is used, which every x86-64 processor has.

CHUNK_BYTES     equ 64

; Sets one bit of register %2 for each byte of the 16 at address %1 whose lane equals that of xmm0.
%macro find_target 2
        movdqu xmm1, [%1]
  %if CELL_SHIFT == 0
        pcmpeqb xmm1, xmm0
  %elif CELL_SHIFT == 1
        pcmpeqw xmm1, xmm0
  %else
        pcmpeqd xmm1, xmm0
  %endif
        pmovmskb %2, xmm1
%endmacro

; Defines subroutine %1, which moves the head by %2 bytes until the cell that starts at rdi is the
; one that rax is filled with. On a fixed tape it gives up a little past the end. If %3 is not
; zero, it gives up after that many chunks.
%macro scanner 3
  %if %2 > 0
    %assign stride %2
    %assign first 0
  %else
    %assign stride -%2
    %assign first CHUNK_BYTES - (1 << CELL_SHIFT)
  %endif
  ; The comb has a tooth on the first byte of each cell of a chunk that the scan lands on.
  %assign teeth (CHUNK_BYTES + stride - 1) / stride
  %assign comb 0
  %assign tooth 0
  %rep teeth
    %assign comb comb | 1 << (first + tooth * %2)
    %assign tooth tooth + 1
  %endrep
%1:
        sub rbx, rdi
        movq xmm0, rax
        punpcklqdq xmm0, xmm0
        mov r8, comb
  %if %3
        mov r9d, %3
  %endif
        sub rdi, first + teeth * %2
.chunk:
        add rdi, teeth * %2
        find_target rdi, eax
        find_target rdi + 16, ecx
        find_target rdi + 32, edx
        find_target rdi + 48, esi
        shl ecx, 16
        shl esi, 16
        or eax, ecx
        or edx, esi
        shl rdx, 32
        or rax, rdx
  %if CELL_SHIFT == 3
        mov rdx, rax                    ; both halves of the cell must match
        shr rdx, 4
        and rax, rdx
  %endif
        and rax, r8
  %ifdef TAPE_CELLS
        jnz .found
        lea rax, [rdi + r13 + first]
        cmp rax, TAPE_BYTES
        jb .chunk
        mov rax, r8
  %elif %3
        jnz .found
        dec r9d
        jnz .chunk
        mov rax, r8
  %else
        jz .chunk
  %endif
.found:
  %if %2 > 0
        tzcnt rax, rax                  ; runs as `bsf` where it is unknown, with the same result
  %else
        bsr rax, rax
  %endif
        add rbx, rdi
        add rbx, rax
        ret
%endmacro
