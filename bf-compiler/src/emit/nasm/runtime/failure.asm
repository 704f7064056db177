; The ways in which a run fails. None of these returns.

section .text
end_of_input:
        call begin_failure
        append "the program read past the end of its input"
        jmp fault

out_of_fuel:
        call begin_failure
        append "the program ran out of fuel"
        jmp fault

out_of_memory:
        call begin_failure
        append "there is not enough memory for the tape"
        ; falls through

; Shows the message, and ends with the status of a run-time fault.
fault:
        call show_message
        mov edi, STATUS_FAULT
        jmp exit

; Delivers earlier output and starts the message. Keeps r8.
begin_failure:
        call flush
        mov edi, message
        append "error: "
        ret

; Explains error number %1, if that is the one in r8.
%macro explain 2
        cmp r8d, %1
        jne %%other
        append %2, " "
%%other:
%endmacro

; For both of these, rax holds minus the error number and the output buffer is empty.
read_failed:
        imul r8, rax, -1
        call begin_failure
        append "cannot read the input: "
        jmp io_failed

write_failed:
        mov edi, STATUS_CLOSED_PIPE
        cmp rax, -EPIPE
        je exit
        imul r8, rax, -1
        call begin_failure
        append "cannot write the output: "
        ; falls through

; Completes the message with the error number in r8.
io_failed:
        explain 9, "Bad file descriptor"
        explain 21, "Is a directory"
        explain 28, "No space left on device"
        append "(os error "
        mov rax, r8
        call append_unsigned
        append ")"
        call show_message
        mov edi, STATUS_IO
        jmp exit
