main = a -> b : p(int). rec t. a -> b : q(). end
