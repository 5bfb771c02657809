{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
import Robustness.Moves

-- The life of a store in a computation: it joins its thread's buffer, and leaves it just once.
module Robustness.Buffers (p : Program) (fences : List Place) {final : Machine}
  (computation : Robustness.Moves.Computation p fences final) where

open import Robustness.Actions
open import Robustness.Execution p fences using (Timeline)
open import Robustness.Lemmas
open Robustness.Moves p fences
open Computation computation
open Program p
open Event renaming (address to addressOf)

private variable
  j k t x y : Nat
  e s : Event
  b b′ : List Event

buffer : (time thread : Nat) → List Event
buffer k t = queue (coreOf (frame k) t)

committed : Nat → Maybe Event
committed k = Move.committed (move k)

issued seen : Nat → Event
issued k = storeOf k (Move.actor (move k)) (Move.action (move k))
seen k = loadOf k (Move.actor (move k)) (Move.action (move k))
  (buffer k (Move.actor (move k))) (Machine.arrived (frame k))

hasTime : Maybe Event → Nat → Bool
hasTime c x = maybe false (λ s → time s == x) c

-- The last time before k at which the store x was committed, or else 0.
arrivalBy : (k x : Nat) → Nat
arrivalBy zero x = 0
arrivalBy (suc k) x = if hasTime (committed k) x then k else arrivalBy k x

origin : Nat → Nat
origin k = if isLoad (Action.kind (Move.action (move k))) then source (seen k) else k

timeline : Timeline
timeline = record
  { actor = λ k → Move.actor (move k) ; action = λ k → Move.action (move k)
  ; loaded = λ k → value (seen k) ; localAt = λ k t → control (coreOf (frame k) t)
  ; holderAt = λ k → Machine.holder (frame k) ; arrival = λ k → arrivalBy end (origin k) }

open Timeline timeline

data Issued (k t : Nat) : Event → Set where
  issue : ∀ x → Stores x → actor x ≡ t → x < k → Issued k t (issued x)

Older : Event → Event → Set
Older e f = time e < time f

removed-member : Removes s b b′ → s ∈ b
removed-member first = here
removed-member (past _ _ r) = there (removed-member r)

removed-subset : Removes s b b′ → e ∈ b′ → e ∈ b
removed-subset first i = there i
removed-subset (past _ _ r) here = here
removed-subset (past _ _ r) (there i) = there (removed-subset r i)

private
  removed-rest : Removes s b b′ → e ∈ b → e ≡ s ⊎ e ∈ b′
  removed-rest first here = inl refl
  removed-rest first (there i) = inr i
  removed-rest (past _ _ r) here = inr here
  removed-rest (past _ _ r) (there i) = by-cases (removed-rest r i) inl (inr ∘ there)

  removed-ordered : Removes s b b′ → Pairwise Older b → Pairwise Older b′
  removed-ordered first (_ , rest) = rest
  removed-ordered (past _ _ r) (old , rest) =
    (λ i → old (removed-subset r i)) , removed-ordered r rest

  removed-gone : Removes s b b′ → Pairwise Older b → s ∉ b′
  removed-gone first (old , _) i = <-irrefl (old i)
  removed-gone (past _ differ _) _ here = differ refl
  removed-gone (past _ _ r) (_ , rest) (there i) = removed-gone r rest i

  removed-oldest : Removes s b b′ → Pairwise Older b → e ∈ b →
    So (isTso model) ⊎ addressOf e ≡ addressOf s → time s ≤ time e
  removed-oldest first _ here _ = ≤-refl
  removed-oldest first (old , _) (there i) _ = <⇒≤ (old i)
  removed-oldest (past loose differ _) _ here queued =
    by-cases queued (λ total → clash total loose) (⊥-elim ∘ differ)
  removed-oldest (past _ _ r) (_ , rest) (there i) = removed-oldest r rest i

  appended-ordered : ∀ b → Pairwise Older b → All (λ f → Older f e) b → Pairwise Older (b ++ e ∷ [])
  appended-ordered [] _ _ = (λ ()) , tt
  appended-ordered (f ∷ b) (old , rest) each =
    (λ i → by-cases (∈-++-split b i) old λ { here → each here }) ,
    appended-ordered b rest λ i → each (there i)

  not-null : So (null b) → e ∉ b
  not-null () here
  not-null () (there _)

commits : committed k ≡ just s →
  Removes s (buffer k (actor k)) (buffer (suc k) (actor k)) × action k ≡ pause ×
  So (Semantics.admits p (frame k) (actor k)) × localAt (suc k) (actor k) ≡ localAt k (actor k)
commits {k} is = subst
  (Buffering k _ _ (frame k) (coreOf (frame k) (actor k)) (coreOf (frame (suc k)) (actor k)))
  is (Move.buffering (move k))

executes : committed k ≡ nothing → buffer (suc k) (actor k) ≡
  (if isStoring (kindAt k) then buffer k (actor k) ++ issued k ∷ [] else buffer k (actor k))
executes {k} is = subst
  (Buffering k _ _ (frame k) (coreOf (frame k) (actor k)) (coreOf (frame (suc k)) (actor k)))
  is (Move.buffering (move k))

commits-or-not : ∀ k → committed k ≡ nothing ⊎ ∃ λ s → committed k ≡ just s
commits-or-not k with committed k
... | nothing = inl refl
... | just s = inr (s , refl)

commit-quiet : committed k ≡ just s → ¬ Accesses k
commit-quiet is = λ
  { (inl load) → case trans (sym load) (cong Action.kind (fst (snd (commits is)))) of λ ()
  ; (inr store) → case trans (sym store) (cong Action.kind (fst (snd (commits is)))) of λ () }

private
  data Change (k t : Nat) (b : List Event) : List Event → Set where
    kept : Change k t b b
    pushed : Stores k → actor k ≡ t → Change k t b (b ++ issued k ∷ [])
    popped : committed k ≡ just s → Removes s b b′ → Change k t b b′

  change : ∀ k t → Change k t (buffer k t) (buffer (suc k) t)
  change k t with equal-or-not (actor k) t | commits-or-not k
  ... | inr other | _ = subst (Change k t _) (sym (cong queue (Move.others (move k) t other))) kept
  ... | inl refl | inr (_ , is) = popped is (fst (commits is))
  ... | inl refl | inl is = subst (Change k t _) (sym (executes is)) (either _ isStoring-sound)
    where
    either : ∀ c → (So c → Stores k) →
      Change k t (buffer k t) (if c then buffer k t ++ issued k ∷ [] else buffer k t)
    either true store = pushed (store refl) refl
    either false _ = kept

  origins : Change k t b b′ → e ∈ b′ → e ∈ b ⊎ (e ≡ issued k × Stores k × actor k ≡ t)
  origins kept i = inl i
  origins {b = b} (pushed store own) i =
    by-cases (∈-++-split b i) inl λ { here → inr (refl , store , own) }
  origins (popped _ r) i = inl (removed-subset r i)

  fates : Change k t b b′ → e ∈ b → committed k ≡ just e ⊎ e ∈ b′
  fates kept i = inr i
  fates (pushed _ _) i = inr (∈-++-left i)
  fates (popped is r) i = by-cases (removed-rest r i) (λ { refl → inl is }) inr

buffer-starts : ∀ t → buffer 0 t ≡ []
buffer-starts t = cong queue (trans (cong (λ m → coreOf m t) opens) (start-core t))

buffered : ∀ k t → e ∈ buffer k t → Issued k t e
buffered zero t i = case subst (_ ∈_) (buffer-starts t) i of λ ()
buffered (suc k) t i = by-cases (origins (change k t) i)
  (λ old → case buffered k t old of
    λ { (issue x store own early) → issue x store own (≤-step early) })
  λ { (refl , store , own) → issue k store own ≤-refl }

issued-facts : Issued k t e → e ≡ issued (time e) × Stores (time e) × actor (time e) ≡ t × time e < k
issued-facts (issue _ store own early) = refl , store , own , early

buffered-early : e ∈ buffer k t → time e < k
buffered-early {k = k} {t} i = snd (snd (snd (issued-facts (buffered k t i))))

ordered : ∀ k t → Pairwise Older (buffer k t)
ordered zero t = subst (Pairwise Older) (sym (buffer-starts t)) tt
ordered (suc k) t = next (change k t)
  where
  next : Change k t (buffer k t) b′ → Pairwise Older b′
  next kept = ordered k t
  next (pushed _ _) = appended-ordered _ (ordered k t) buffered-early
  next (popped _ r) = removed-ordered r (ordered k t)

commit-member : committed k ≡ just s → s ∈ buffer k (actor k)
commit-member is = removed-member (fst (commits is))

commit-issued : committed k ≡ just s → Issued k (actor k) s
commit-issued {k} is = buffered k _ (commit-member is)

private
  gone : committed j ≡ just s → j < k → s ∉ buffer k t
  gone {j} {s} {k} {t} is later i = persists (λ k → s ∉ buffer k (actor j))
    (removed-gone (fst (commits is)) (ordered j _))
    (λ {n} j<n _ absent present → by-cases (origins (change n _) present) absent λ (new , _) →
      opposed (<-trans (buffered-early (commit-member is)) j<n) (equal⇒≤ (sym (cong time new))))
    later (subst (λ u → s ∈ buffer k u)
      (trans (sym (owner (buffered k t i))) (owner (commit-issued is))) i)
    where
    owner : ∀ {n u} → Issued n u s → actor (time s) ≡ u
    owner made = fst (snd (snd (issued-facts made)))

  emptied : end ≤ k → e ∉ buffer k t
  emptied {k} {t = t} late =
    not-null (drained-core (frame k) (subst (So ∘ drained) (sym (ends late)) isDrained) t)

has-time : ∀ c → So (hasTime c x) → ∃ λ s → c ≡ just s × time s ≡ x
has-time (just s) ok = s , refl , ==-sound _ _ ok

stored-origin : Stores x → origin x ≡ x
stored-origin {x} store = cong (λ kind → if isLoad kind then source (seen x) else x) store

arrival-of : committed j ≡ just s → arrival (time s) ≡ j
arrival-of {j} {s} is =
  trans (cong (arrivalBy end) (stored-origin (fst (snd (issued-facts (commit-issued is))))))
    (persists (λ k → arrivalBy k (time s) ≡ j) at-once next
      (not-above λ late → emptied late (commit-member is)))
  where
  at-once : arrivalBy (suc j) (time s) ≡ j
  at-once = cong (if_then j else arrivalBy j (time s))
    (trans (cong (λ c → hasTime c (time s)) is) (==-refl (time s)))

  next : j < k → k < end → arrivalBy k (time s) ≡ j → arrivalBy (suc k) (time s) ≡ j
  next {k} later _ still with hasTime (committed k) (time s) in test
  ... | false = still
  ... | true = let s′ , again , same = has-time (committed k) test in
    ⊥-elim (gone is later (subst (_∈ buffer k (actor k))
      (trans (fst (issued-facts (commit-issued again)))
        (trans (cong issued same) (sym (fst (issued-facts (commit-issued is))))))
      (commit-member again)))

private
  joins : Stores x → issued x ∈ buffer (suc x) (actor x)
  joins {x} store = by-cases (commits-or-not x)
    (λ is → subst (issued x ∈_) (sym (trans (executes is)
      (cong (λ kind → if isStoring kind then buffer x (actor x) ++ issued x ∷ [] else buffer x
        (actor x)) store)))
      (∈-++-right _ here))
    λ (_ , is) → ⊥-elim (commit-quiet is (inr store))

  Fate : Nat → Nat → Set
  Fate x k = (∃ λ j → j < k × committed j ≡ just (issued x)) ⊎ issued x ∈ buffer k (actor x)

  fate : Stores x → x < k → Fate x k
  fate {x} store = persists (Fate x) (inr (joins store)) λ {n} _ _ → λ
    { (inl (j , early , is)) → inl (j , ≤-step early , is)
    ; (inr i) → by-cases (fates (change n (actor x)) i) (λ is → inl (n , ≤-refl , is)) inr }

arrives : Stores x → committed (arrival x) ≡ just (issued x)
arrives {x} store = by-cases (fate store (≤-max-left (suc x) end))
  (λ (j , _ , is) → trans (cong committed (arrival-of is)) is)
  (⊥-elim ∘ emptied (≤-max-right (suc x) end))

pending : Stores x → x < k → k ≤ arrival x → issued x ∈ buffer k (actor x)
pending store early late = by-cases (fate store early)
  (λ (j , sooner , is) → opposed sooner (≤-trans late (equal⇒≤ (arrival-of is)))) id

buffered-late : e ∈ buffer k t → k ≤ arrival (time e)
buffered-late {k = k} {t} i with buffered k t i
... | issue x store _ _ = not-below λ early → gone (arrives store) early i

arrives-later : Stores x → x < arrival x
arrives-later store = buffered-early (commit-member (arrives store))

arrival-actor : Stores x → actor x ≡ actor (arrival x)
arrival-actor store = fst (snd (snd (issued-facts (commit-issued (arrives store)))))

arrives-alone : Stores x → Stores y → arrival x ≡ arrival y → x ≡ y
arrives-alone one other same =
  cong time (just-injective (trans (sym (arrives one)) (trans (cong committed same) (arrives other))))

arrives-in-order : Stores x → Stores y → x precedes y →
  So (isTso model) ⊎ address x ≡ address y → arrival x < arrival y
arrives-in-order {x} {y} one other (same , early) queued = not-above λ late → opposed early
  (removed-oldest (fst (commits (arrives other))) (ordered (arrival y) _)
    (subst (λ t → issued x ∈ buffer (arrival y) t) (trans same (arrival-actor other))
      (pending one (<-trans early (arrives-later other)) late))
    queued)

drains : Stores x → x precedes y → Waits y → arrival x < y
drains {x} {y} store (same , early) waits = not-above λ late →
  not-null (⇒-elim (Move.waited (move y)) waits)
    (subst (λ t → issued x ∈ buffer y t) same (pending store early late))
