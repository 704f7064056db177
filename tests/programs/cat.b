Copies the input to the output
,[.,]
