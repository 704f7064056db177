; The parts of a vectorised loop, which takes many iterations at once, a column at a time.
;
; Throughout, rdi is the tested cell, rcx is the number of iterations, and STRIDE is in bytes.

%if CELL_SHIFT == 0
  %define ADD_CELLS paddb
%elif CELL_SHIFT == 1
  %define ADD_CELLS paddw
%elif CELL_SHIFT == 2
  %define ADD_CELLS paddd
%else
  %define ADD_CELLS paddq
%endif

CELL_BYTES      equ 1 << CELL_SHIFT

section .bss
trial_end:      resq 1                  ; where the head is once a loop has proved long
no_vector:      resb 16                 ; takes the store before the first vector of a column

section .rodata
; A window on this keeps the start or the end of a vector.
edges:          times 16 db -1
                times 16 db 0
                times 16 db -1

; Starts subroutine %1, for a stride of %2. Each vector starts on a cell of the column, and holds as
; many whole records as fit, in STEP bytes. So one mask serves them all.
%macro begin_vector_loop 2
  %assign STRIDE %2
  %assign DIRECTION 1 - 2 * (STRIDE < 0)
  %assign PERIOD DIRECTION * STRIDE
  %assign START (STRIDE < 0) * (CELL_BYTES - 16)
  %if PERIOD < 16
    %assign STEP 16 / PERIOD * PERIOD
  %else
    %assign STEP PERIOD
  %endif
section .rodata
%1_mask:
  %assign distance (STRIDE < 0) * 15
  %rep 16
        db -(distance < STEP && distance % PERIOD < CELL_BYTES)
    %assign distance distance + DIRECTION
  %endrep
  %xdefine MASK %1_mask
section .text
%1:
%endmacro

; Divides rax by %1.
%macro divide 1
  %if %1 > 1
        xor edx, edx
        mov esi, %1
        div rsi
  %endif
%endmacro

; The iterations are as many as the tested cell says.
%macro iterations_from_count 0
        xor eax, eax
        mov CELL_RAX, [rdi]
  %if CELL_SHIFT == 3
        mov ecx, -1                     ; more would overflow a distance, and pass any tape's end
        cmp rax, rcx
        cmova rax, rcx
  %endif
        mov rcx, rax
%endmacro

; They are as many as the steps of the scanner %1.
%macro iterations_from_scan 1
        push rbx
        push rdi
        xor ebx, ebx
        xor eax, eax
        call %1
        imul rax, rbx, DIRECTION
        pop rdi
        pop rbx
        divide PERIOD
        mov rcx, rax
%endmacro

; Leaves to the plain loop the iterations that might fail. Each reaches from byte %1 to byte %2, and
; would spend %3.
%macro limit_iterations 3
  %ifdef TAPE_CELLS
        lea rax, [rdi + r13 + %1]
        mov rdx, TAPE_BYTES - CELL_BYTES - (%2 - %1)
        sub rdx, rax                    ; rax bytes are spare to the left, and rdx to the right
        mov rsi, rax
        or rsi, rdx
        js .done
    %if STRIDE > 0
        mov rax, rdx
    %endif
        divide PERIOD
        inc rax
        cmp rax, rcx
        cmovb rcx, rax
  %endif
  %if %3 > 0
        mov rax, r15
        test rax, rax
        js .done
        divide %3
        cmp rax, rcx
        cmovb rcx, rax
  %endif
        test rcx, rcx
        jz .done
%endmacro

; Runs macro %1 for each vector, with its start in rsi and a mask of the column's cells in xmm1.
%macro for_each_vector 1+
        lea rsi, [rdi + START]
        imul rdx, rcx, PERIOD
        sub rdx, PERIOD - CELL_BYTES    ; the bytes from this vector's first cell to the last one
        movdqu xmm1, [MASK]
        cmp rdx, STEP
        jbe %%last
%%whole:
        %1
        add rsi, DIRECTION * STEP
        sub rdx, STEP
        cmp rdx, STEP
        ja %%whole
%%last:
  %if STRIDE > 0
        neg rdx
  %endif
        movdqu xmm4, [edges + 16 + rdx]
        pand xmm1, xmm4
        %1
%endmacro

; Takes no iteration unless the cell at %1 holds %2.
%macro require_value 2
        mov rax, %2
        cmp [rdi + %1], CELL_RAX
        jne .done
%endmacro

%macro require_blank_vector 1
        movdqu xmm4, [rsi + %1]
        pand xmm4, xmm1
        pcmpeqb xmm4, xmm0
        pmovmskb eax, xmm4
        cmp eax, 0xffff
        jne .done
%endmacro

; Takes no iteration unless the column at %1 is zero.
%macro require_blank 1
        pxor xmm0, xmm0
        for_each_vector require_blank_vector %1
%endmacro

%macro gather 1
        movdqu xmm4, [rsi + %1]
        pand xmm4, xmm1
        ADD_CELLS xmm0, xmm4
%endmacro

; Holds, as number %1, the cell at %2 plus %3 for each iteration, and plus the column at %4 if given.
%macro hold 3-4
        imul r8, rcx, %3
  %if %0 == 4
        pxor xmm0, xmm0
        for_each_vector gather %4
    %assign half 8
    %rep 4 - CELL_SHIFT
        movdqa xmm4, xmm0
        psrldq xmm4, half
        ADD_CELLS xmm0, xmm4
      %assign half half / 2
    %endrep
        movq rax, xmm0
        add r8, rax
  %endif
        mov CELL_RAX, [rdi + %2]
        add rax, r8
        mov [locals + 8 * %1], rax
%endmacro

; Leaves the new vector in xmm5. The one before it may overlap, and is stored only after the loads,
; which would otherwise wait for it.
%macro write_vector 2-3
  %if %0 == 3
        movdqu xmm4, [rsi + %3]
        ADD_CELLS xmm4, xmm0
  %else
        movdqa xmm4, xmm0
  %endif
        movdqu xmm2, [rsi + %2]
        movdqu [rax], xmm5
        movdqa xmm5, xmm2
        lea rax, [rsi + %2]
  %if %1
        pand xmm4, xmm1
        ADD_CELLS xmm5, xmm4
  %else
        pxor xmm4, xmm5
        pand xmm4, xmm1
        pxor xmm5, xmm4
  %endif
%endmacro

; Gives the column at %3 the cells that %1 is filled with, plus its own if %2, and plus the column
; at %4 if given.
%macro write_column 2+
        mov rax, %1
        movq xmm0, rax
        punpcklqdq xmm0, xmm0
        mov eax, no_vector
        for_each_vector write_vector %2
        movdqu [rax], xmm5
%endmacro

; Moves the head, and with it the tested cell, past the iterations. Each spends %1.
%macro move_on 1
  %if %1 > 0
        imul rax, rcx, %1
        sub r15, rax
  %endif
        imul rax, rcx, STRIDE
        add rbx, rax
        add rdi, rax
%endmacro

; Does instruction %1 on the cell at %2 and the value %3.
%macro deliver 3
        mov rax, %3
        %1 [rdi + %2], CELL_RAX
%endmacro

%macro end_vector_loop 0
.done:
        ret
%endmacro
