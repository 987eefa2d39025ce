module FastStringEnv where

newtype FastStringEnv a = Env [a]

emptyFsEnv :: FastStringEnv a
emptyFsEnv = missing
