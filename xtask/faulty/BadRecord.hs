module BadRecord where

data P = P {name :: String, age :: !Int}

x :: P
x = P {name = "a"}

y :: P
y = P {}
