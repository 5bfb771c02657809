{-# OPTIONS --safe #-}

-- Regular expressions with parallel composition, and their language up to reordering, as §5.3.1 of
-- Hendrik Maarand's thesis "Operational Semantics of Weak Sequential Composition" defines them.
-- Definitions only.
module Expressions where

open import Prelude

-- A letter is its number in the alphabet.
Word : Set
Word = List Nat

-- θ a b says that ab may become ba.
Relation : Set
Relation = Nat → Nat → Bool

infixr 4 _∥_
infixr 5 _⊕_
infixr 6 _∙_
infix 7 _⋆

data Expr : Set where
  𝟘 𝟙 : Expr
  letter : Nat → Expr
  _⊕_ _∙_ _∥_ : Expr → Expr → Expr
  _⋆ : Expr → Expr

-- Definition 5.1: Merge θ u v w says that w interleaves u and v, and that a letter of v goes
-- ahead only of letters of u that it may overtake.
data Merge (θ : Relation) : Word → Word → Word → Set where
  end : Merge θ [] [] []
  left : ∀ {a u v w} → Merge θ u v w → Merge θ (a ∷ u) v (a ∷ w)
  right : ∀ {b u v w} → All (λ a → So (θ a b)) u → Merge θ u v w → Merge θ u (b ∷ v) (b ∷ w)

data Product (θ : Relation) (A B : Word → Set) (w : Word) : Set where
  join : ∀ {u v} → A u → B v → Merge θ u v w → Product θ A B w

data Star (θ : Relation) (A : Word → Set) : Word → Set where
  done : Star θ A []
  again : ∀ {u v w} → A u → Star θ A v → Merge θ u v w → Star θ A w

-- Under this relation, merging is shuffling.
always : Relation
always _ _ = true

-- Definition 5.5. Without ∥ this is the closure of the plain language under θ.
Language : Relation → Expr → Word → Set
Language θ 𝟘 w = ⊥
Language θ 𝟙 w = w ≡ []
Language θ (letter a) w = w ≡ a ∷ []
Language θ (e ⊕ f) w = Language θ e w ⊎ Language θ f w
Language θ (e ∙ f) w = Product θ (Language θ e) (Language θ f) w
Language θ (e ∥ f) w = Product always (Language θ e) (Language θ f) w
Language θ (e ⋆) w = Star θ (Language θ e) w

-- The words of any of the expressions.
Union : Relation → List Expr → Word → Set
Union θ es w = Any (λ e → Language θ e w) es

-- Under this relation, a language is the ordinary one.
never : Relation
never _ _ = false

-- The word's letters fall into two groups, and those ahead may overtake all those behind. For a
-- symmetric relation, this denies Definition 2.8.
record Disconnected (θ : Relation) (w : Word) : Set where
  field
    ahead : Nat → Bool
    some-behind : Any (λ a → ahead a ≡ false) w
    some-ahead : Any (So ∘ ahead) w
    overtakes : ∀ {a b} → a ∈ w → b ∈ w → ahead a ≡ false → So (ahead b) → So (θ a b)

Connected : Relation → Expr → Set
Connected θ e = ∀ w → Language never e w → ¬ Disconnected θ w

-- What each star repeats, in the order in which the stars are written.
bodies : Expr → List Expr
bodies (e ⊕ f) = bodies e ++ bodies f
bodies (e ∙ f) = bodies e ++ bodies f
bodies (e ∥ f) = bodies e ++ bodies f
bodies (e ⋆) = bodies e ++ e ∷ []
bodies _ = []

-- Definition 2.9.
StarConnected : Relation → Expr → Set
StarConnected θ e = All (Connected θ) (bodies e)

-- Star number n, from 0, repeats the word w, which is not connected.
Loose : Relation → Expr → Nat → Word → Set
Loose θ e n w = ∃ λ body → bodies e ! n ≡ just body × Language never body w × Disconnected θ w

-- A nondeterministic automaton. It starts in state 0.
record Automaton : Set where
  no-eta-equality
  constructor automaton
  field
    accepting : List Nat
    transitions : List (Nat × Nat × Nat)

data AcceptsFrom (A : Automaton) : Nat → Word → Set where
  stop : ∀ {q} → q ∈ Automaton.accepting A → AcceptsFrom A q []
  move : ∀ {q a r w} → (q , a , r) ∈ Automaton.transitions A →
    AcceptsFrom A r w → AcceptsFrom A q (a ∷ w)

Accepts : Automaton → Word → Set
Accepts A = AcceptsFrom A 0

-- How problems are written down.

row : {A : Set} → List (List A) → Nat → List A
row table i = fromMaybe [] (table ! i)

-- Row a lists the letters that may overtake a.
overtakers : List (List Nat) → Relation
overtakers table a b = b ∈? row table a

triples : List Nat → List (Nat × Nat × Nat)
triples (q ∷ a ∷ r ∷ rest) = (q , a , r) ∷ triples rest
triples _ = []
