copié
,[.,]
