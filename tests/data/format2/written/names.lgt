main = "a b" -> é : "end"("int, str"). end
